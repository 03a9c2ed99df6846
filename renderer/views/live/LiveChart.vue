<script setup lang="ts">
import { Pause, Play } from '@lucide/vue';
import { computed, reactive, ref, shallowRef } from 'vue';
import type { SeriesInfo, Span } from '@shared/chart';
import { MAIN_CHANNEL } from '@shared/reading';
import { useChartData } from '../../chart/chart-data';
import ChartLegend from '../../chart/ChartLegend.vue';
import TimeChart from '../../chart/TimeChart.vue';
import { liveClient, useInstruments } from '../../instruments/store';
import SegmentedControl from '../../ui/SegmentedControl.vue';
import { seriesColourName } from '../../ui/theme';
import { repeatWhileVisible } from '../../ui/timing';
import { liveChartSource } from './live-chart-source';

const REFRESH_MS = 200;
const PRESETS = [
  { value: 10_000, label: '10 s' },
  { value: 60_000, label: '1 min' },
  { value: 600_000, label: '10 min' },
  { value: 3_600_000, label: '1 h' },
  { value: Infinity, label: 'All' },
];

const instruments = useInstruments();
const lengthMs = ref(60_000);
const nowMs = ref(Date.now());
const startMs = ref(Infinity);
const pixels = ref(0);
/** Set while the chart stands still. */
const heldSpan = shallowRef<Span>();
const toggled = reactive(new Set<string>());

const span = computed(() => {
  const fromMs =
    lengthMs.value === Infinity ? Math.min(startMs.value, nowMs.value - 10_000) : nowMs.value - lengthMs.value;
  return heldSpan.value ?? { fromMs, toMs: nowMs.value };
});
const { data, refresh } = useChartData(liveChartSource, () =>
  pixels.value > 0 ? { ...span.value, pixels: pixels.value } : undefined,
);

repeatWhileVisible(REFRESH_MS, async () => {
  const wasAtEdge = heldSpan.value !== undefined && heldSpan.value.toMs > nowMs.value;
  nowMs.value = await liveClient.nowMs();
  startMs.value = data.value.extent?.fromMs ?? Infinity;
  if (wasAtEdge) await refresh();
});

/** Only the main displays are drawn unless the person picks others. */
const isShown = ({ id, channel }: SeriesInfo): boolean => (channel === MAIN_CHANNEL) !== toggled.has(id);
const shown = computed(() => ({ ...data.value, series: data.value.series.filter(isShown) }));

function toggle({ id }: SeriesInfo): void {
  if (!toggled.delete(id)) toggled.add(id);
}

function colourNameOf({ id, instrumentId, channel }: SeriesInfo): string {
  if (channel === MAIN_CHANNEL) return instruments.colourName(instrumentId);
  return seriesColourName(instruments.all.length + [...toggled].indexOf(id));
}

function follow(presetMs = lengthMs.value): void {
  lengthMs.value = presetMs;
  heldSpan.value = undefined;
}
</script>

<template>
  <div class="row">
    <slot />
    <SegmentedControl
      label="Time window"
      :options="PRESETS"
      :model-value="heldSpan ? undefined : lengthMs"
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
    :colour-name-of="colourNameOf"
    @update:span="heldSpan = $event"
    @pixels="pixels = $event"
    @reset="follow()"
  />
  <ChartLegend :series="data.series" :is-shown="isShown" :colour-name-of="colourNameOf" @toggle="toggle" />
</template>

<style scoped>
.pause {
  width: 96px;
}
</style>
