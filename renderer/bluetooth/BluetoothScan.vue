<script setup lang="ts">
import { Bluetooth } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import type { bluetoothApi } from '@shared/api/bluetooth';
import { messageOf } from '@shared/errors';
import type { PortInfo } from '@shared/instrument';
import { api } from '../host/api';
import { useInstruments } from '../instruments/store';
import MessageBar from '../ui/MessageBar.vue';

const emit = defineEmits<{ pick: [conn: string] }>();
const client = api<typeof bluetoothApi>('bluetooth');
const instruments = useInstruments();

const scanning = ref(false);
const problem = ref<string>();
/** Undefined until the first scan. */
const heard = shallowRef<PortInfo[]>();
const free = computed(() => heard.value?.filter(({ conn }) => !instruments.all.some((each) => each.conn === conn)));

const status = computed(() => {
  if (!free.value || problem.value) return '';
  const { length } = free.value;
  if (scanning.value) return length > 0 ? `Listening… ${length} so far.` : 'Listening…';
  if (length === 0) return "None found. Switch the meter's Bluetooth on, and close any app that is connected to it.";
  return length === 1 ? 'Found 1 and picked it.' : `Found ${length}. Pick one above.`;
});

client.on('found', (ports) => scanning.value && (heard.value = ports));

async function scan(): Promise<void> {
  if (scanning.value) return;
  scanning.value = true;
  problem.value = undefined;
  heard.value = [];
  try {
    heard.value = await client.scan();
    const [only, another] = free.value ?? [];
    if (only && !another) emit('pick', only.conn);
  } catch (error) {
    problem.value = messageOf(error);
  }
  scanning.value = false;
}
</script>

<template>
  <div class="row">
    <!-- Not `disabled`, which would drop the keyboard's focus. -->
    <button type="button" :aria-disabled="scanning" @click="scan"><Bluetooth /> Scan for Bluetooth meters</button>
    <small class="muted" role="status">{{ status }}</small>
  </div>
  <MessageBar v-if="problem" tone="warning">{{ problem }}</MessageBar>
</template>

<style scoped>
[aria-disabled='true'] {
  cursor: progress;
}
</style>
