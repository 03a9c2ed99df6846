<script setup lang="ts">
import { Keyboard, Maximize, X, ZoomIn, ZoomOut } from '@lucide/vue';
import { computed } from 'vue';
import type { CaptureInfo } from '@shared/signals';
import { formatQuantity } from '@shared/units';
import MenuButton from '../../ui/MenuButton.vue';
import { ZOOM_STEP } from './navigation';
import { useSignals } from './store';
import { formatSamples, zoomed } from './viewport';

const KEYS = [
  ['Wheel, + −', 'Zoom'],
  ['Drag, ← →', 'Pan'],
  ['0', 'Show all'],
  ['Click, A B', 'Set a cursor'],
  ['↑ ↓', 'Choose a channel'],
  [', .', 'Cursor to its last or next edge'],
  ['Esc', 'Clear the cursors'],
];

const { capture } = defineProps<{ capture: CaptureInfo }>();
const signals = useSignals();

const readouts = computed(() => {
  const { A, B } = signals.cursors;
  const { sampleRateHz: rateHz } = capture;
  const apart = A === undefined || B === undefined ? undefined : Math.abs(B - A);
  const times = Object.entries({ A, B, Δt: apart }).flatMap(([name, samples]) =>
    samples === undefined ? [] : [[name, formatSamples(samples, rateHz)]],
  );
  return apart && rateHz ? [...times, ['1/Δt', formatQuantity(rateHz / apart, 'Hz')]] : times;
});

function zoom(factor: number): void {
  signals.viewport = zoomed(signals.viewport, factor, 0.5, capture.sampleCount);
}
</script>

<template>
  <div class="bar row">
    <div class="row grow digits" role="status" aria-label="Cursors">
      <span v-for="[name, text] in readouts" :key="name" class="readout"
        ><span class="muted">{{ name }}</span> {{ text }}</span
      >
      <span v-if="readouts.length < 2" class="muted"
        >Click {{ readouts.length ? 'another' : 'an' }} edge to measure.</span
      >
      <button
        v-if="readouts.length"
        class="icon"
        aria-label="Clear the cursors"
        title="Clear the cursors"
        @click="signals.cursors = {}"
      >
        <X />
      </button>
    </div>
    <div class="tools">
      <button class="icon" aria-label="Zoom in" title="Zoom in (+)" @click="zoom(1 / ZOOM_STEP)"><ZoomIn /></button>
      <button class="icon" aria-label="Zoom out" title="Zoom out (−)" @click="zoom(ZOOM_STEP)"><ZoomOut /></button>
      <button class="icon" aria-label="Show all" title="Show all (0)" @click="signals.showAll"><Maximize /></button>
      <MenuButton label="Keys">
        <template #trigger><Keyboard /></template>
        <dl id="signal-keys" class="keys">
          <template v-for="[keys, action] in KEYS" :key="keys">
            <dt>
              <kbd>{{ keys }}</kbd>
            </dt>
            <dd>{{ action }}</dd>
          </template>
        </dl>
      </MenuButton>
    </div>
  </div>
</template>

<style scoped>
.bar {
  padding: 4px 6px 4px 12px;
  border-bottom: 1px solid var(--line);
}
.bar > .row {
  gap: 0 14px;
}
.readout {
  font-weight: 600;
  white-space: nowrap;
}
.tools {
  display: flex;
  gap: 2px;
}
.keys {
  display: grid;
  grid-template-columns: auto auto;
  gap: 4px 14px;
  align-items: baseline;
  padding: 6px 8px;
}
</style>
