<script setup lang="ts">
import { computed } from 'vue';
import { parametersOf } from '@shared/lcr/derive';
import { preferredValuesOf } from '@shared/lcr/e-series';
import { frequencyText, isPlainMeasurement, symbolOf, type LcrReading } from '@shared/lcr/reading';

const { reading } = defineProps<{ reading: LcrReading; stale: boolean }>();

const parameters = computed(() => parametersOf(reading));
const preferred = computed(() => preferredValuesOf(reading.main));
const hint = computed(() => {
  if (!isPlainMeasurement(reading.main)) return 'Leave REL, MIN/MAX, sorting or calibration to see derived values.';
  if (preferred.value.length === 0) return 'Connect a part that is within the range of the meter.';
  if (parameters.value.length === 0) return 'A resistance alone gives no other values. Measure L or C to see them.';
  const isComplete = parameters.value[0]?.shown !== undefined;
  return isComplete ? '' : 'The rest needs a value of D, Q, ESR or θ on the second display.';
});
</script>

<template>
  <section class="stack" :class="{ muted: stale }" aria-label="Derived values">
    <h3 class="row digits">
      {{ symbolOf(reading.main) }} {{ reading.main.display }} at {{ frequencyText(reading.hertz) }}
      <span v-if="stale" class="badge warning">STALE</span>
    </h3>
    <table v-if="parameters.length > 0" aria-label="Parameters">
      <tbody>
        <tr v-for="{ symbol, name, shown, isDerived } in parameters" :key="symbol">
          <th scope="row" class="symbol">{{ symbol }}</th>
          <td class="muted">{{ name }}</td>
          <td class="number value" :class="{ derived: isDerived }">{{ shown?.display ?? '—' }}</td>
          <td class="origin" :class="{ muted: isDerived }">{{ isDerived ? 'derived' : 'measured' }}</td>
        </tr>
      </tbody>
    </table>
    <p v-if="hint" class="muted">{{ hint }}</p>
    <table v-if="preferred.length > 0" aria-label="Nearest E-series values">
      <thead>
        <tr>
          <th>Series</th>
          <th class="number">Nearest value</th>
          <th class="number">Deviation</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ series, nominal, deviation } in preferred" :key="series">
          <th scope="row" class="symbol">{{ series }}</th>
          <td class="number">{{ nominal }}</td>
          <td class="number">{{ deviation }}</td>
        </tr>
      </tbody>
    </table>
  </section>
</template>

<style scoped>
h3 {
  min-height: 30px;
}
.symbol {
  color: inherit;
  font-size: inherit;
}
.value {
  width: 7.5em;
  font-weight: 600;
}
.value.derived {
  font-style: italic;
  font-weight: 400;
}
.origin {
  width: 6em;
  font-size: 11px;
}
</style>
