<!-- All of the data in small, with a frame around the part that the chart shows. -->
<script setup lang="ts">
import { computed, useTemplateRef, watchPostEffect } from 'vue';
import type { ChartData, SeriesBuckets, SeriesInfo, Span } from '@shared/chart';
import { useElementSize } from '../ui/element-size';
import { isDark, themeColour } from '../ui/theme';
import { valueRange } from './axes';
import { afterKey } from './navigation';

const props = defineProps<{ whole: Span; data: ChartData; colourNameOf: (series: SeriesInfo) => string }>();
const span = defineModel<Span>('span', { required: true });
const strip = useTemplateRef('strip');
const canvas = useTemplateRef('canvas');
const size = useElementSize(strip);

const fractionOf = (timeMs: number): number => (timeMs - props.whole.fromMs) / (props.whole.toMs - props.whole.fromMs);
const frame = computed(() => ({ from: fractionOf(span.value.fromMs), to: fractionOf(span.value.toMs) }));

function outline(series: SeriesBuckets, width: number, height: number): Path2D {
  const [low, high] = valueRange(
    props.data.series.filter(({ unit }) => unit === series.unit),
    props.whole,
  );
  const y = (value = NaN): number => height * (1 - (value - low) / (high - low));
  const breaks = new Set(series.breaks);
  const path = new Path2D();
  series.timeMs.forEach((timeMs, index) => {
    const x = fractionOf(timeMs) * width;
    if (breaks.has(index)) path.moveTo(x, y(series.mean[index]));
    for (const values of [series.mean, series.min, series.max, series.mean]) path.lineTo(x, y(values[index]));
  });
  return path;
}

watchPostEffect(() => {
  const context = canvas.value?.getContext('2d');
  if (!context) return;
  const [width, height] = [size.value.width * devicePixelRatio, size.value.height * devicePixelRatio];
  Object.assign(context.canvas, { width, height });
  Object.assign(context, { lineWidth: devicePixelRatio, lineJoin: 'round', globalAlpha: isDark.value ? 0.7 : 0.8 });
  for (const series of props.data.series) {
    context.strokeStyle = themeColour(props.colourNameOf(series));
    context.stroke(outline(series, width, height));
  }
});

/** Dragging the frame moves it; dragging anywhere else draws a new one, and a click there centres it. */
let grip: { atMs: number; x: number; span: Span; inside: boolean } | undefined;

function timeAt({ clientX }: PointerEvent): number {
  const { left = 0, width = 1 } = strip.value?.getBoundingClientRect() ?? {};
  return (
    props.whole.fromMs + (props.whole.toMs - props.whole.fromMs) * Math.max(0, Math.min(1, (clientX - left) / width))
  );
}

function moveBy(from: Span, shiftMs: number): void {
  span.value = { fromMs: from.fromMs + shiftMs, toMs: from.toMs + shiftMs };
}

function grab(event: PointerEvent): void {
  const inside = event.target !== canvas.value && frame.value.to - frame.value.from < 1;
  grip = { atMs: timeAt(event), x: event.clientX, span: span.value, inside };
  strip.value?.setPointerCapture(event.pointerId);
  if (!inside) moveBy(span.value, grip.atMs - (span.value.fromMs + span.value.toMs) / 2);
}

function drag(event: PointerEvent): void {
  if (!grip) return;
  const atMs = timeAt(event);
  if (grip.inside) moveBy(grip.span, atMs - grip.atMs);
  else if (Math.abs(event.clientX - grip.x) > 3 && atMs !== grip.atMs) {
    span.value = { fromMs: Math.min(atMs, grip.atMs), toMs: Math.max(atMs, grip.atMs) };
  }
}

function onKey(event: KeyboardEvent): void {
  const toEdgeMs = { Home: props.whole.fromMs - span.value.fromMs, End: props.whole.toMs - span.value.toMs }[event.key];
  const moved = afterKey(span.value, event.key);
  if ((toEdgeMs === undefined && !moved) || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  moveBy(moved ?? span.value, toEdgeMs ?? 0);
}
</script>

<template>
  <div
    ref="strip"
    class="strip"
    role="slider"
    tabindex="0"
    aria-label="Overview"
    :aria-valuenow="Math.round(frame.from * 100)"
    :aria-valuetext="`From ${Math.round(frame.from * 100)}% to ${Math.round(frame.to * 100)}%`"
    @pointerdown="grab"
    @pointermove="drag"
    @lostpointercapture="grip = undefined"
    @keydown="onKey"
  >
    <canvas ref="canvas" />
    <div
      class="frame"
      :style="{ left: `min(${frame.from * 100}%, 100% - 8px)`, width: `${(frame.to - frame.from) * 100}%` }"
    />
  </div>
</template>

<style scoped>
.strip {
  position: relative;
  flex: none;
  height: 38px;
  overflow: hidden;
  border-radius: 5px;
  background: var(--page);
  cursor: crosshair;
  touch-action: none;
  user-select: none;
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
}
.frame {
  position: absolute;
  inset-block: 0;
  min-width: 8px;
  border: 1.5px solid var(--accent);
  border-radius: 5px;
  box-shadow: 0 0 0 100vw rgb(110 122 135 / 22%);
  cursor: grab;
}
</style>
