<!-- Spans the whole recording from the start, so that what has not arrived yet shows as empty. -->
<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { ListedRecording } from '@shared/api/memory';
import type { SeriesInfo, Span } from '@shared/chart';
import { useChartData } from '../../chart/chart-data';
import TimeChart from '../../chart/TimeChart.vue';
import { seriesColourName } from '../../ui/theme';
import { memoryClient } from './client';

const { instrumentId, recording } = defineProps<{ instrumentId: string; recording: ListedRecording }>();
const pixels = ref(800);
const zoomed = shallowRef<Span>();
/** Reaches beyond the listed times if the meter's clock was set during the recording. */
const extent = shallowRef<Span>();

const fromMs = computed(() => Math.min(recording.startMeterMs ?? 0, extent.value?.fromMs ?? Infinity));
const toMs = computed(() => {
  const listedEndMs =
    (recording.startMeterMs ?? 0) + Math.max(1, recording.sampleCount - 1) * recording.intervalSeconds * 1000;
  return Math.max(listedEndMs, extent.value?.toMs ?? 0);
});
const span = computed(() => zoomed.value ?? { fromMs: fromMs.value, toMs: toMs.value });

const { data, refresh } = useChartData(
  (query) => memoryClient.chart({ instrumentId, key: recording.key, ...query }),
  () => ({ ...span.value, pixels: Math.max(1, Math.round(pixels.value)) }),
);
watch(() => recording.storedCount, refresh);
watch(data, (now) => (extent.value = now.extent));

const colourNameOf = ({ id }: SeriesInfo): string =>
  seriesColourName(
    Math.max(
      0,
      data.value.series.findIndex((each) => each.id === id),
    ),
  );
</script>

<template>
  <TimeChart
    :data="data"
    :span="span"
    :colour-name-of="colourNameOf"
    meter-clock
    @update:span="zoomed = $event"
    @pixels="pixels = $event"
    @reset="zoomed = undefined"
  />
  <div class="row">
    <span class="muted grow">{{ data.series.map((series) => series.function).join(', ') }}</span>
    <button :disabled="!zoomed" @click="zoomed = undefined">Show all</button>
  </div>
</template>
