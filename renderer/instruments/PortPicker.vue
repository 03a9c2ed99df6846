<script setup lang="ts">
import { shallowRef } from 'vue';
import type { Problem } from '@shared/errors';
import type { PortInfo } from '@shared/instrument';
import ExtensionSlot from '../shell/ExtensionSlot.vue';
import { repeatWhileVisible } from '../ui/timing';
import { instrumentsClient, useInstruments } from './store';

const conn = defineModel<string>({ required: true });
const emit = defineEmits<{ ports: [ports: PortInfo[]] }>();
const instruments = useInstruments();
const listing = shallowRef<{ ports: PortInfo[]; problems: Problem[] }>();

const userOf = (port: PortInfo): string | undefined => instruments.all.find((each) => each.conn === port.conn)?.name;

function details(port: PortInfo): string {
  const user = userOf(port);
  return user
    ? `In use by ${user}`
    : [port.label, port.maker, port.usbId, port.serialNumber].filter(Boolean).join(' · ');
}

repeatWhileVisible(1500, async () => {
  const isFirst = !listing.value;
  listing.value = await instrumentsClient.ports();
  emit('ports', listing.value.ports);
  const [only, another] = listing.value.ports.filter((port) => port.usbId && !userOf(port));
  if (isFirst && !conn.value && only && !another) conn.value = only.conn;
});
</script>

<template>
  <div class="picker">
    <label class="field"
      >Port <input v-model.trim="conn" required placeholder="Pick below, or type a path or tcp-raw/HOST/PORT"
    /></label>
    <div class="scroll-box ports" role="group" aria-label="Attached now">
      <button
        v-for="port in listing?.ports"
        :key="port.conn"
        type="button"
        class="quiet"
        :aria-pressed="port.conn === conn"
        :disabled="userOf(port) !== undefined"
        @click="conn = port.conn"
      >
        <span class="clip">{{ port.conn }}</span><small class="muted clip">{{ details(port) }}</small>
      </button>
      <p v-if="listing?.ports.length === 0" class="muted">No cable is plugged in. It appears here when it is.</p>
      <p v-for="problem in listing?.problems" :key="problem.message" class="muted">{{ problem.message }}</p>
      <button type="button" class="quiet" :aria-pressed="conn === 'demo'" @click="conn = 'demo'">
        <span>demo</span><small class="muted">An emulated meter of the chosen model</small>
      </button>
    </div>
    <ExtensionSlot name="add-dialog" @pick="conn = $event" />
  </div>
</template>

<style scoped>
.picker {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  align-content: start;
}
.ports {
  height: min(196px, 30vw);
  padding: 3px;
}
.ports button {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 0;
  width: 100%;
  padding: 3px 7px;
  text-align: left;
}
.ports small {
  font-size: 11px;
  font-weight: 400;
}
.ports p {
  padding: 6px 8px;
}
</style>
