<script setup lang="ts">
import { Pencil, RotateCcw, Trash2 } from '@lucide/vue';
import { computed, defineAsyncComponent, ref } from 'vue';
import type { InstrumentStatus } from '@shared/instrument';
import { ask, attempt } from '../ui/feedback';
import { mathClient, useMath } from './store';

const MathDialog = defineAsyncComponent(() => import('./MathDialog.vue'));

defineOptions({ inheritAttrs: false });
const { instrument } = defineProps<{ instrument: InstrumentStatus }>();
const math = useMath();
const channel = computed(() => math.all.find(({ id }) => id === instrument.id));
const editing = ref(false);

async function forget(confirmLabel: string, request: (id: string) => Promise<void>): Promise<void> {
  const question = {
    title: `${confirmLabel} ${instrument.name}?`,
    message: 'What it has added up so far is lost. Logs keep their readings.',
  };
  if (!channel.value?.remembers || (await ask({ ...question, confirmLabel, danger: true })))
    await attempt(() => request(instrument.id));
}
</script>

<template>
  <template v-if="channel">
    <button class="needs-control" @click="editing = true"><Pencil />Edit formula</button>
    <button v-if="channel.remembers" class="needs-control" @click="forget('Reset', mathClient.reset)">
      <RotateCcw />Reset
    </button>
    <button class="danger needs-control" @click="forget('Remove', mathClient.remove)"><Trash2 />Remove</button>
    <Teleport v-if="editing" to="body"><MathDialog :edited="channel" @close="editing = false" /></Teleport>
  </template>
</template>
