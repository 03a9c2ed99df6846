<script setup lang="ts">
import { computed } from 'vue';
import type { Measurement } from '@shared/reading';
import { histogram, type HistogramBar, type Sorting } from '@shared/sorting';
import { formatTypedValue } from '@shared/typed-value';

const { measurements, sorting } = defineProps<{ measurements: readonly Measurement[]; sorting: Sorting }>();

const show = (value = 0): string => formatTypedValue(value, sorting.unit);
const bars = computed(() =>
  histogram(
    measurements.flatMap(({ value, unit }) => (value !== null && unit === sorting.unit ? [value] : [])),
    sorting,
  ),
);
const passing = computed(() => bars.value.filter(({ passes }) => passes));
const tallest = computed(() => Math.max(...bars.value.map(({ count }) => count)));

function rangeOf(bar: HistogramBar): string {
  if (bar === bars.value[0]) return `below ${show(bar.high)}`;
  return bar === bars.value.at(-1) ? `from ${show(bar.low)}` : `${show(bar.low)} to ${show(bar.high)}`;
}

const description = computed(() =>
  bars.value.flatMap((bar) => (bar.count > 0 ? [`${bar.count} ${rangeOf(bar)}`] : [])).join(', '),
);
</script>

<template>
  <figure>
    <div class="bars" role="img" :aria-label="`Histogram: ${description || 'empty'}`">
      <div v-for="bar in bars" :key="bar.low" :class="{ passes: bar.passes }" :title="`${rangeOf(bar)}: ${bar.count}`">
        <i v-if="bar.count > 0" :style="{ height: `${(100 * bar.count) / tallest}%` }" />
      </div>
      <span v-if="tallest > 0" class="muted">{{ tallest }}</span>
    </div>
    <figcaption class="muted">
      <span>{{ show(passing[0]?.low) }}</span>
      <span>{{ show(passing.at(-1)?.high) }}</span>
    </figcaption>
  </figure>
</template>

<style scoped>
figure {
  display: flex;
  flex: 2 1 190px;
  flex-direction: column;
  min-height: 110px;
  margin: 0;
  font-size: 11px;
}
.bars {
  position: relative;
  display: flex;
  flex: 1;
  margin-top: 16px;
  border-top: 1px dotted var(--line-strong);
  border-bottom: 1px solid var(--line-strong);
}
.bars > div {
  position: relative;
  flex: 1;
}
.bars > span {
  position: absolute;
  bottom: 100%;
}
i {
  position: absolute;
  inset: auto 1px 0 0;
  min-height: 2px;
  background: var(--danger);
}
.passes {
  background: var(--good-soft);
}
.passes > i {
  background: var(--good);
}
/* The bounds lie a sixth of the width from each end. */
figcaption {
  display: grid;
  grid-template-columns: repeat(2, 33.3%);
  justify-content: space-between;
  text-align: center;
  white-space: nowrap;
}
</style>
