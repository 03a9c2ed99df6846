<!-- Buckets over time, with an axis for each unit. The parent owns the span and fetches the data. -->
<script setup lang="ts">
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { computed, onBeforeUnmount, shallowRef, useTemplateRef, watch } from 'vue';
import type { ChartData, SeriesInfo, Span } from '@shared/chart';
import { useElementSize } from '../ui/element-size';
import { isDark } from '../ui/theme';
import { elapsedAxis, scaleOf, timeAxis, valueAxis, valueRange } from './axes';
import { textAt } from './crosshair';
import type { PlotArea } from './cursors';
import { drawChart } from './draw';
import { afterKey, navigateWithPointer } from './navigation';
import { seriesLabel } from './series-label';
import { elapsedText, timeText } from './time-text';

const props = defineProps<{
  data: ChartData;
  /** Gives a colour of theme.css. */
  colourNameOf: (series: SeriesInfo) => string;
  /** The times are from a meter's own clock, and are not shifted into the local zone. */
  meterClock?: boolean;
  /** Times are shown as elapsed since this one. */
  originMs?: number;
  markers?: readonly { timeMs: number; text: string }[];
  isDashed?: (series: SeriesInfo) => boolean;
}>();
const span = defineModel<Span>('span', { required: true });
const emit = defineEmits<{ pixels: [width: number]; reset: []; select: [span: Span] }>();
defineSlots<{ default?(props: { area: PlotArea }): unknown }>();

const frame = useTemplateRef('frame');
const size = useElementSize(frame);
const pointer = shallowRef<{ fraction: number; x: number }>();
const area = shallowRef<PlotArea>();
const units = computed(() => [...new Set(props.data.series.map(({ unit }) => unit))]);
const layout = computed(() =>
  JSON.stringify([units.value, isDark.value, props.meterClock, props.originMs, size.value.width > 0]),
);
let plot: uPlot | undefined;

/** uPlot gives the axes and the cursor. Series have times of their own, so each unit gets an empty stand-in. */
const standIn = (): uPlot.AlignedData => [[span.value.fromMs, span.value.toMs], ...units.value.map(() => [0, 0])];

function rebuild(): void {
  plot?.destroy();
  plot = undefined;
  if (!frame.value || size.value.width === 0) return;
  const seriesIn = (unit: string): ChartData['series'] => props.data.series.filter((each) => each.unit === unit);
  const rangeOf = (unit: string): uPlot.Scale => ({ range: () => valueRange(seriesIn(unit), span.value) });
  const options: uPlot.Options = {
    ...size.value,
    ms: 1,
    tzDate: (timeMs) => (props.meterClock ? uPlot.tzDate(new Date(timeMs), 'Etc/UTC') : new Date(timeMs)),
    legend: { show: false },
    cursor: {
      drag: { x: false, y: false },
      points: { show: false },
      bind: { dblclick: () => () => (emit('reset'), null) },
    },
    scales: Object.fromEntries(units.value.map((unit) => [scaleOf(unit), rangeOf(unit)])),
    series: [{}, ...units.value.map((unit) => ({ scale: scaleOf(unit), paths: () => null, points: { show: false } }))],
    axes: [
      props.originMs === undefined ? timeAxis() : elapsedAxis(props.originMs),
      ...units.value.map((unit, index) => valueAxis(unit, index, () => seriesIn(unit).map(props.colourNameOf))),
    ],
    hooks: {
      draw: [(self) => drawChart(self, props)],
      setSize: [
        ({ bbox }) => {
          const [left = 0, top = 0, width = 0, height = 0] = [bbox.left, bbox.top, bbox.width, bbox.height].map(
            (devicePx) => devicePx / uPlot.pxRatio,
          );
          area.value = { left, top, width, height };
        },
      ],
      setCursor: [
        ({ cursor: { left = -1 }, over }) => {
          pointer.value = left < 0 ? undefined : { fraction: left / over.clientWidth, x: left + over.offsetLeft };
        },
      ],
    },
  };
  plot = new uPlot(options, standIn(), frame.value);
  navigateWithPointer(
    plot.over,
    () => span.value,
    (moved) => (span.value = moved),
    (selected) => emit('select', selected),
  );
}

watch(layout, rebuild, { flush: 'post' });
watch([() => props.data, () => props.markers, span], () => plot?.setData(standIn()), { flush: 'post' });
watch(size, ({ width, height }) => {
  plot?.setSize({ width, height });
  emit('pixels', width);
});
onBeforeUnmount(() => plot?.destroy());
defineExpose({ canvas: () => plot?.ctx.canvas });

function onKey(event: KeyboardEvent): void {
  const moved = afterKey(span.value, event.key);
  if (!moved || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  span.value = moved;
}

const readout = computed(() => {
  if (!pointer.value) return undefined;
  const { fromMs, toMs } = span.value;
  const { fraction, x } = pointer.value;
  const atMs = Math.round(fromMs + (toMs - fromMs) * fraction);
  const toleranceMs = (6 * (toMs - fromMs)) / size.value.width;
  return {
    time:
      props.originMs === undefined
        ? timeText(atMs, props.meterClock ? 'meter' : 'utc')
        : elapsedText(atMs - props.originMs),
    place: fraction < 0.5 ? { left: `${x + 12}px` } : { right: `${size.value.width - x + 12}px` },
    rows: props.data.series
      .map((series) => ({ series, text: textAt(series, atMs, toleranceMs) }))
      .filter(({ text }) => text),
  };
});

const description = computed(
  () => `Chart of ${props.data.series.map(seriesLabel).join(', ') || 'nothing yet'}. Arrow keys pan and zoom.`,
);
</script>

<template>
  <div class="chart">
    <div ref="frame" class="frame" role="img" tabindex="0" :aria-label="description" @keydown="onKey" />
    <slot v-if="area" :area="area" />
    <div v-if="readout" class="readout digits" :style="readout.place">
      <div class="muted">{{ readout.time }}</div>
      <div v-for="{ series, text } in readout.rows" :key="series.id">
        <span :style="{ color: `var(${colourNameOf(series)})` }">■</span> {{ seriesLabel(series) }}
        <strong>{{ text }}</strong>
      </div>
    </div>
  </div>
</template>

<style scoped>
.chart {
  position: relative;
  flex: 1;
  min-height: 160px;
}
.frame {
  position: absolute;
  inset: 0;
  overflow: hidden;
}
.frame :deep(.u-over) {
  cursor: crosshair;
  touch-action: pan-y;
}
.readout {
  position: absolute;
  top: 20px;
  padding: 5px 9px;
  border: 1px solid var(--line);
  border-radius: 6px;
  background: var(--surface);
  font-size: 12px;
  white-space: nowrap;
  pointer-events: none;
}
</style>
