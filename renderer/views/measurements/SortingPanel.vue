<script setup lang="ts">
import { computed } from 'vue';
import { judge, tally, type Sorting } from '@shared/sorting';
import { formatTypedValue } from '@shared/typed-value';
import PartHistogram from './PartHistogram.vue';
import { deviationText } from './rows';
import { useNotebook } from './store';

const { sorting } = defineProps<{ sorting: Sorting }>();
const notebook = useNotebook();

const measurements = computed(() => notebook.entries.map((entry) => entry.measurements[0]));
const counts = computed(() => tally(measurements.value, sorting));
const last = computed(() => {
  const entry = notebook.entries.at(-1);
  const verdict = entry && judge(entry.measurements[0], sorting);
  return entry && verdict && { ...verdict, label: entry.label, display: entry.measurements[0].display };
});
/** Once the probes are lifted, the verdict is not about the part in hand. */
const isPast = computed(() => notebook.autoCapture && notebook.autoCapture.phase !== 'settled');
/** Rounded down, so that one failure in thousands is not 100 %. */
const yieldPercent = computed(() => Math.floor((1000 * counts.value.passed) / counts.value.total) / 10);
</script>

<template>
  <section class="panel digits" aria-label="Sorting">
    <div class="verdict" :class="last && !isPast && (last.bin ? 'pass' : 'fail')" role="status" aria-label="Verdict">
      <template v-if="last">
        <strong>{{ last.bin ? 'PASS' : 'FAIL' }}</strong>
        <b>{{ last.bin ? `Bin ${last.bin.number} · ${last.bin.label}` : `Too ${last.side}` }}</b>
        <span>{{ isPast ? 'Last: ' : '' }}{{ last.label }} · {{ last.display }} {{ deviationText(last) }}</span>
      </template>
      <template v-else>
        <b>{{ formatTypedValue(sorting.nominal, sorting.unit) }}</b>
        <span>Save a part to sort it.</span>
      </template>
    </div>
    <dl aria-label="Counts">
      <template v-for="(bin, index) in sorting.bins" :key="bin.number">
        <dt>Bin {{ bin.number }} · {{ bin.label }}</dt>
        <dd>{{ counts.binCounts[index] }}</dd>
      </template>
      <dt>Too low</dt>
      <dd>{{ counts.low }}</dd>
      <dt>Too high</dt>
      <dd>{{ counts.high }}</dd>
      <dt>Yield of {{ counts.total }}</dt>
      <dd>{{ counts.total > 0 ? `${yieldPercent} %` : '–' }}</dd>
    </dl>
    <PartHistogram :measurements="measurements" :sorting="sorting" />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex: 3 1 620px;
  flex-wrap: wrap;
  gap: 12px 20px;
}
.verdict {
  display: flex;
  flex: 1 1 200px;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  min-height: 140px;
  padding: 8px;
  border-radius: 6px;
  background: var(--sunken);
  color: var(--muted);
  text-align: center;
}
.pass {
  background: var(--good);
  color: var(--surface);
}
.fail {
  background: var(--danger);
  color: var(--surface);
}
strong {
  font-size: 64px;
  line-height: 1.1;
}
b {
  font-size: 22px;
}
dl {
  display: grid;
  grid-template-columns: auto minmax(44px, auto);
  gap: 4px 8px;
  align-content: center;
}
dt {
  color: var(--muted);
}
dd {
  font-weight: 600;
  text-align: right;
}
</style>
