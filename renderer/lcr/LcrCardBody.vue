<script setup lang="ts">
import { ChartSpline } from '@lucide/vue';
import { computed, defineAsyncComponent, ref } from 'vue';
import type { LiveValues } from '@shared/api/live';
import type { InstrumentStatus } from '@shared/instrument';
import { frequencyText, lcrReadingOf, symbolOf } from '@shared/lcr/reading';
import { useInstruments } from '../instruments/store';
import EquivalentCircuit from './EquivalentCircuit.vue';

const PartDialog = defineAsyncComponent(() => import('./PartDialog.vue'));

const { instrument, live } = defineProps<{ instrument: InstrumentStatus; live?: LiveValues }>();
const instruments = useInstruments();
const isOpen = ref(false);

const reading = computed(() => lcrReadingOf(live?.readings ?? []));
const stale = computed(() => instruments.isStale(instrument));
</script>

<template>
  <div v-if="instrument.kind === 'lcr' && reading" class="lcr">
    <EquivalentCircuit :reading="reading" :class="{ muted: stale }" />
    <div class="values digits" :class="{ muted: stale }">
      <p v-if="reading.secondary" class="secondary">
        <span class="muted">{{ symbolOf(reading.secondary) }}</span> {{ reading.secondary.display }}
      </p>
      <p>
        <span class="muted">{{ symbolOf(reading.main) }} at</span> {{ frequencyText(reading.hertz) }}
      </p>
    </div>
    <button @click="isOpen = true"><ChartSpline />Derived values and sweep</button>
    <PartDialog v-if="isOpen" :instrument="instrument" :reading="reading" :stale="stale" @close="isOpen = false" />
  </div>
</template>

<style scoped>
.lcr {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 4px 8px;
  align-items: center;
}
.values {
  font-weight: 600;
  line-height: 1.25;
  text-align: right;
  white-space: nowrap;
}
.values span {
  font-size: 13px;
  font-weight: 400;
}
.secondary {
  font-size: clamp(16px, 6cqw, 28px);
}
.lcr > button {
  grid-column: 1 / -1;
  min-height: 26px;
}
@container (max-width: 215px) {
  .lcr > svg,
  .lcr > button svg {
    display: none;
  }
  .values {
    grid-column: 1 / -1;
  }
  .lcr > button {
    padding: 0;
    font-size: 12px;
  }
}
</style>
