<script setup lang="ts">
import { Copy } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { RunningRemoteView } from '@shared/api/sharing';
import { copyText } from '../../ui/feedback';
import SegmentedControl from '../../ui/SegmentedControl.vue';
import QrCode from './QrCode.vue';

const KINDS = [
  { value: 'view', label: 'View only', hint: 'Shows readings and logs, and exports them. It changes nothing.' },
  { value: 'control', label: 'Control', hint: 'Also operates the meters, and starts, stops and deletes logs.' },
  { value: 'overlay', label: 'OBS overlay', hint: 'The readings on a transparent page. Add it as a Browser source.' },
] as const;

const { running } = defineProps<{ running: RunningRemoteView }>();
const kind = ref<(typeof KINDS)[number]['value']>('view');
const chosenAddress = ref(location.host);

const links = computed(() => running.links.find(({ address }) => address === chosenAddress.value) ?? running.links[0]);
const kinds = computed(() => KINDS.filter(({ value }) => links.value?.[value]));
const link = computed(() => links.value?.[kind.value] ?? '');
</script>

<template>
  <div class="links">
    <QrCode :text="link" label="QR code of the link" />
    <div class="stack details">
      <div class="row">
        <SegmentedControl v-model="kind" label="Kind of link" :options="kinds" />
        <select
          v-if="running.links.length > 1"
          aria-label="Address"
          :value="links?.address"
          @change="chosenAddress = ($event.target as HTMLSelectElement).value"
        >
          <option v-for="{ address } in running.links" :key="address">{{ address }}</option>
        </select>
      </div>
      <div class="row">
        <input
          class="grow"
          readonly
          aria-label="Link"
          :value="link"
          @focus="($event.target as HTMLInputElement).select()"
        />
        <button @click="copyText(link, 'The link is copied.')"><Copy />Copy</button>
      </div>
      <p class="muted">{{ KINDS.find(({ value }) => value === kind)?.hint }}</p>
      <slot />
    </div>
  </div>
</template>

<style scoped>
.links {
  display: flex;
  flex-wrap: wrap;
  gap: 16px;
  justify-content: center;
}
.details {
  flex: 1 1 280px;
  gap: 8px;
}
input {
  font: 12px var(--mono);
  text-overflow: ellipsis;
}
</style>
