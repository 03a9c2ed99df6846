<script setup lang="ts">
import { MonitorSmartphone, RefreshCw } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { SharingStatus } from '@shared/api/sharing';
import { messageOf } from '@shared/errors';
import { ask } from '../../ui/feedback';
import MessageBar from '../../ui/MessageBar.vue';
import { EVERY_NETWORK, REACHES } from './reach';
import RemoteLinks from './RemoteLinks.vue';
import SharingPanel from './SharingPanel.vue';
import { sharingClient, useSharing } from './store';

const { status } = defineProps<{ status: SharingStatus }>();
const sharing = useSharing();
const host = ref(status.config.host);
const port = ref(status.config.port);
const problem = ref(status.problem?.message);
const isOn = computed(() => status.running !== undefined);

async function change(request: () => Promise<void>): Promise<void> {
  problem.value = undefined;
  await request().catch((error) => (problem.value = messageOf(error)));
}

const toggle = (): Promise<void> =>
  change(() => (isOn.value ? sharingClient.stop() : sharingClient.start({ host: host.value, port: port.value })));

async function renew(): Promise<void> {
  const message = 'Every link given out so far stops working, also in OBS and in scripts.';
  if (await ask({ title: 'Make new links?', message, confirmLabel: 'Make new links', danger: true })) {
    await change(sharingClient.renewLinks);
  }
}
</script>

<template>
  <SharingPanel :icon="MonitorSmartphone" title="Remote view" purpose="This window in a browser, on a phone or in OBS.">
    <template #actions>
      <span v-if="status.running" class="muted digits">{{ status.running.clients }} connected</span>
      <button
        v-if="sharing.isAtBench"
        class="quiet"
        form="remote-view"
        role="switch"
        aria-label="Remote view"
        :aria-checked="isOn"
      >
        <span class="track" /><span class="word">{{ isOn ? 'On' : 'Off' }}</span>
      </button>
    </template>

    <form v-if="sharing.isAtBench" id="remote-view" class="row" @submit.prevent="toggle">
      <label class="field">
        Who can connect
        <select v-model="host" :disabled="isOn">
          <option v-for="{ value, label } in REACHES" :key="value" :value="value">{{ label }}</option>
        </select>
      </label>
      <label class="field">
        Port <input v-model.number="port" class="port" type="number" min="0" max="65535" required :disabled="isOn" />
      </label>
    </form>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>

    <template v-if="status.running">
      <RemoteLinks :running="status.running">
        <div v-if="sharing.isAtBench">
          <button @click="renew"><RefreshCw />Make new links</button>
        </div>
      </RemoteLinks>
      <MessageBar :tone="status.running.isExposed ? 'warning' : 'info'">
        {{ status.running.exposure }}
        <template v-if="!status.running.isExposed">
          <template v-if="sharing.isAtBench">For a phone, switch off and choose the network.</template>
          <template v-else>For a phone, start Benchlog with <code>benchlog serve --host 0.0.0.0</code>.</template>
        </template>
      </MessageBar>
    </template>
    <MessageBar v-else-if="host === EVERY_NETWORK" tone="warning">
      Once it is on, anyone on the network who has a link can use it. Nothing is encrypted.
    </MessageBar>
    <p v-else class="muted">Switch it on to get a link and a QR code.</p>
  </SharingPanel>
</template>

<style scoped>
.port {
  width: 90px;
}
.word {
  width: 20px;
}
.track {
  width: 34px;
  height: 20px;
  padding: 3px;
  border-radius: 10px;
  background: var(--line-strong);
}
.track::after {
  display: block;
  width: 14px;
  height: 14px;
  border-radius: 50%;
  background: var(--surface);
  content: '';
  transition: translate 0.12s;
}
[aria-checked='true'] .track {
  background: var(--accent);
}
[aria-checked='true'] .track::after {
  translate: 14px;
}
</style>
