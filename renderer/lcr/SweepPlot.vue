<!-- One column of the sweep, over a logarithmic frequency axis. -->
<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { frequencyText } from '@shared/lcr/reading';
import { formatQuantity } from '@shared/units';
import { useElementSize } from '../ui/element-size';
import type { SweepColumn } from './sweep-table';
import { valueAxisFor } from './value-axis';

const HEIGHT = 230;
const MARGIN = { left: 68, right: 28, top: 10, bottom: 26 };
const DECADES_HZ = [100, 1000, 10_000, 100_000];

const { column } = defineProps<{ column: SweepColumn }>();
const size = useElementSize(useTemplateRef('frame'));

const right = computed(() => Math.max(MARGIN.left, size.value.width - MARGIN.right));
const xOf = (hertz: number): number =>
  MARGIN.left + ((right.value - MARGIN.left) * Math.log10(hertz / 100)) / (DECADES_HZ.length - 1);

const plot = computed(() => {
  const known = column.cells.flatMap(({ hertz, shown }) =>
    hertz > 0 && typeof shown?.value === 'number' ? [{ hertz, value: shown.value, display: shown.display }] : [],
  );
  if (known.length === 0) return { points: [], ticks: [] };
  const axis = valueAxisFor(known.map(({ value }) => value));
  const yOf = (value: number): number =>
    MARGIN.top + (HEIGHT - MARGIN.top - MARGIN.bottom) * (1 - axis.fractionOf(value));
  return {
    points: known.map(({ hertz, value, display }) => ({
      x: xOf(hertz),
      y: yOf(value),
      label: `${display} at ${frequencyText(hertz)}`,
    })),
    ticks: axis.ticks.map((tick) => ({
      y: yOf(tick),
      label: formatQuantity(tick, column.unit, axis.significantDigits),
    })),
  };
});
</script>

<template>
  <div ref="frame">
    <svg
      width="100%"
      :height="HEIGHT"
      class="digits"
      role="img"
      :aria-label="`Plot of ${column.symbol} against frequency`"
    >
      <g v-for="hertz in DECADES_HZ" :key="hertz">
        <line :x1="xOf(hertz)" :x2="xOf(hertz)" :y1="MARGIN.top" :y2="HEIGHT - MARGIN.bottom" />
        <text :x="xOf(hertz)" :y="HEIGHT - 6" text-anchor="middle">{{ frequencyText(hertz) }}</text>
      </g>
      <g v-for="({ y, label }, index) in plot.ticks" :key="index">
        <line :x1="MARGIN.left" :x2="right" :y1="y" :y2="y" />
        <text :x="MARGIN.left - 10" :y="y + 4" text-anchor="end">{{ label }}</text>
      </g>
      <polyline :points="plot.points.map(({ x, y }) => `${x},${y}`).join(' ')" />
      <circle v-for="({ x, y, label }, index) in plot.points" :key="index" :cx="x" :cy="y" r="4">
        <title>{{ label }}</title>
      </circle>
    </svg>
  </div>
</template>

<style scoped>
svg {
  display: block;
}
line {
  stroke: var(--line);
}
text {
  fill: var(--muted);
  font-size: 11px;
}
polyline {
  fill: none;
  stroke: var(--channel);
  stroke-width: 1.5;
}
circle {
  fill: var(--channel);
}
</style>
