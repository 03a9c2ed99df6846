<script setup lang="ts">
import { Pause, Play } from '@lucide/vue';
import { computed, ref, shallowRef, watch } from 'vue';
import type { Span } from '@shared/chart';
import { useChartData } from '../../chart/chart-data';
import ChartLegend from '../../chart/ChartLegend.vue';
import TimeChart from '../../chart/TimeChart.vue';
import { liveClient } from '../../instruments/store';
import SegmentedControl from '../../ui/SegmentedControl.vue';
import { repeatWhileVisible } from '../../ui/timing';
import { liveChartSource } from './live-chart-source';
import { useLiveChart } from './store';

const REFRESH_MS = 200;
const SHORTEST_MS = 8000;
const PRESETS = [
  { value: 10_000, label: '10 s' },
  { value: 60_000, label: '1 min' },
  { value: 600_000, label: '10 min' },
  { value: 3_600_000, label: '1 h' },
  { value: Infinity, label: 'All' },
];

const chart = useLiveChart();
const nowMs = ref(Date.now());
const startMs = ref(Infinity);
const pixels = ref(0);
/** Set while the chart stands still. */
const heldSpan = shallowRef<Span>();

/** The readings fill the chart from the left, and it starts to scroll once they fill the chosen window. */
const span = computed(() => {
  const fromMs = Math.max(nowMs.value - chart.lengthMs, Math.min(startMs.value, nowMs.value));
  return heldSpan.value ?? { fromMs, toMs: Math.max(nowMs.value, fromMs + SHORTEST_MS) };
});
const { data, refresh } = useChartData(liveChartSource, () =>
  pixels.value > 0 ? { ...span.value, pixels: pixels.value } : undefined,
);

repeatWhileVisible(REFRESH_MS, async () => {
  const wasAtEdge = heldSpan.value !== undefined && heldSpan.value.toMs > nowMs.value;
  nowMs.value = await liveClient.nowMs();
  if (wasAtEdge) refresh();
});

watch(data, ({ series, extent }) => {
  chart.list(series);
  startMs.value = extent?.fromMs ?? Infinity;
});
const shown = computed(() => {
  const { series, gaps } = data.value;
  const drawn = chart.series.filter(chart.choice.isShown);
  const isHidden = (name: string): boolean =>
    series.some(({ instrument }) => instrument === name) && !drawn.some(({ instrument }) => instrument === name);
  return {
    series: drawn.flatMap(({ id }) => series.filter((each) => each.id === id)),
    gaps: gaps.filter(({ instrument }) => !isHidden(instrument)),
  };
});

function follow(presetMs = chart.lengthMs): void {
  chart.lengthMs = presetMs;
  heldSpan.value = undefined;
}
</script>

<template>
  <div class="row">
    <slot />
    <SegmentedControl
      label="Time window"
      :options="PRESETS"
      :model-value="heldSpan ? undefined : chart.lengthMs"
      @update:model-value="follow"
    />
    <button v-if="heldSpan" class="primary pause" @click="follow()"><Play />Resume</button>
    <button v-else class="pause" title="Holds the chart still; readings go on" @click="heldSpan = span">
      <Pause />Pause
    </button>
  </div>
  <TimeChart
    :data="shown"
    :span="span"
    :colour-name-of="chart.colourNameOf"
    :is-dashed="chart.isDashed"
    @update:span="heldSpan = $event"
    @pixels="pixels = $event"
    @reset="follow()"
  />
  <ChartLegend
    :series="chart.series"
    :choice="chart.choice"
    :colour-name-of="chart.colourNameOf"
    :is-dashed="chart.isDashed"
  />
</template>

<style scoped>
.pause {
  width: 96px;
}
</style>
