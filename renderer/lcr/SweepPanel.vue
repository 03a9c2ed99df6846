<script setup lang="ts">
import { Copy, Eraser } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { lcrApi } from '@shared/api/lcr';
import { frequencyText } from '@shared/lcr/reading';
import { api, mirror } from '../host/api';
import { attempt, copyText } from '../ui/feedback';
import SegmentedControl from '../ui/SegmentedControl.vue';
import { sweepAsText, sweepColumns } from './sweep-table';
import SweepPlot from './SweepPlot.vue';

const { instrumentId } = defineProps<{ instrumentId: string; presentHertz?: number }>();
const client = api<typeof lcrApi>('lcr');
const sweeps = mirror(client.sweeps, (update) => client.on('changed', update));
const chosen = ref('|Z|');

const sweep = computed(() => sweeps.value?.find((each) => each.instrumentId === instrumentId));
const readings = computed(() => sweep.value?.readings ?? []);
const isEarlierPart = computed(() => sweep.value?.isPartGone === true && readings.value.length > 0);
const columns = computed(() => sweepColumns(readings.value));
const plottable = computed(() => columns.value.filter(({ symbol }) => symbol !== 'DCR'));
const plotted = computed(() => plottable.value.find(({ symbol }) => symbol === chosen.value) ?? plottable.value[0]);
</script>

<template>
  <section class="stack" aria-label="Sweep">
    <div class="row">
      <h3 class="row grow">Against frequency <span v-if="isEarlierPart" class="badge warning">EARLIER PART</span></h3>
      <button
        type="button"
        :disabled="readings.length === 0"
        @click="copyText(sweepAsText(readings), 'Copied the table.')"
      >
        <Copy />Copy
      </button>
      <button type="button" class="needs-control" @click="attempt(() => client.clearSweep(instrumentId))">
        <Eraser />Clear
      </button>
    </div>
    <template v-if="plotted">
      <SegmentedControl
        class="choice"
        label="Plot"
        :model-value="plotted.symbol"
        :options="plottable.map(({ symbol }) => ({ value: symbol, label: symbol }))"
        @update:model-value="chosen = $event ?? chosen"
      />
      <SweepPlot :column="plotted" />
    </template>
    <div v-if="readings.length > 0" class="scroller" tabindex="0" role="group" aria-label="Table against frequency">
      <table>
        <thead>
          <tr>
            <th>Frequency</th>
            <th v-for="{ symbol } in columns" :key="symbol" class="number">{{ symbol }}</th>
          </tr>
        </thead>
        <tbody>
          <tr
            v-for="({ hertz }, row) in readings"
            :key="hertz"
            :aria-current="hertz === presentHertz && !isEarlierPart"
          >
            <th scope="row">{{ frequencyText(hertz) }}</th>
            <td
              v-for="{ symbol, cells } in columns"
              :key="symbol"
              class="number"
              :class="{ derived: cells[row]?.isDerived }"
            >
              {{ cells[row]?.shown?.display ?? '—' }}
            </td>
          </tr>
        </tbody>
      </table>
    </div>
    <p class="muted">
      <template v-if="readings.length > 0"><i>Italic</i> values are derived.</template>
      Step through the test frequencies on the meter to add rows. Another part starts a new table.
    </p>
  </section>
</template>

<style scoped>
.choice {
  align-self: flex-start;
}
.scroller {
  overflow-x: auto;
}
td {
  font-weight: 600;
}
td.derived {
  font-style: italic;
  font-weight: 400;
}
tbody th {
  color: inherit;
  font-size: inherit;
  white-space: nowrap;
}
tr[aria-current='true'] {
  background: var(--accent-soft);
  box-shadow: inset 3px 0 var(--accent);
}
</style>
