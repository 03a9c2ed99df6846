<script setup lang="ts">
import { computed, onBeforeUnmount, ref, useTemplateRef, watch } from 'vue';
import type { CaptureInfo } from '@shared/signals';
import { useElementSize } from '../../ui/element-size';
import { isDark, seriesColourName } from '../../ui/theme';
import { Painter } from './draw';
import { layOutLanes, RULER_PX, type Lane } from './lanes';
import { useNavigation } from './navigation';
import { useSignals } from './store';
import { TraceCache } from './trace-cache';
import { formatSamples } from './viewport';

const { capture } = defineProps<{ capture: CaptureInfo }>();
const signals = useSignals();
const scroller = useTemplateRef('scroller');
const canvas = useTemplateRef('canvas');
const paneSize = useElementSize(scroller);
const canvasSize = useElementSize(canvas);
const scrollTop = ref(0);
const hovered = ref<string>();

const lanes = computed(() => layOutLanes(capture, signals.state?.setups ?? [], signals.decoded));
const lanesInView = computed(() =>
  lanes.value.filter(
    ({ top, height }) => top + height > scrollTop.value && top < scrollTop.value + paneSize.value.height,
  ),
);
const description = computed(() => {
  const [from, to] = [signals.viewport.start, signals.viewport.end].map((sample) =>
    formatSamples(Math.round(sample), capture.sampleRateHz),
  );
  return `Waveforms from ${from} to ${to}`;
});

const laneAt = (y: number): Lane | undefined =>
  y < RULER_PX
    ? undefined
    : lanesInView.value.find(({ top, height }) => y + scrollTop.value < top + height && y + scrollTop.value >= top);
const { channel, onWheel, onPointerDown, onKey } = useNavigation({
  width: () => canvasSize.value.width,
  laneAt,
  scrollBy: (pixels) => scroller.value?.scrollBy(0, pixels),
});

let frame = 0;
const cache = new TraceCache(repaintSoon);

function repaint(): void {
  frame = 0;
  const { width, height } = canvasSize.value;
  const context = canvas.value?.getContext('2d');
  if (!context || width === 0) return;
  const { viewport, decoded, cursors, selected } = signals;
  const [deviceWidth, deviceHeight] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  if (context.canvas.width !== deviceWidth || context.canvas.height !== deviceHeight) {
    Object.assign(context.canvas, { width: deviceWidth, height: deviceHeight });
  }
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  const place = { width, height, scrollTop: scrollTop.value, lanes: lanesInView.value };
  new Painter(context, { ...place, capture, decoded, viewport, cursors, selected, fetched: cache.fetched }).paint();
  cache.want({ ...viewport, pixels: width }, lanesInView.value);
}

function repaintSoon(): void {
  frame ||= requestAnimationFrame(repaint);
}

/** Annotations are often too narrow for their text. */
function showTextUnder({ offsetX, offsetY }: MouseEvent): void {
  const lane = laneAt(offsetY);
  const { start, end } = signals.viewport;
  const perPixel = (end - start) / canvasSize.value.width;
  const sample = start + offsetX * perPixel;
  const pieces = lane?.kind === 'rows' ? cache.fetched?.traces.rows[lane.place] : undefined;
  const piece = pieces?.find((each) => each.start - perPixel <= sample && sample <= each.end + 2 * perPixel);
  hovered.value = piece && ('text' in piece ? piece.text : 'Zoom in to read these');
}

function scrollToLane(kind: Lane['kind'], place: number | undefined): void {
  const lane = lanes.value.find((each) => each.kind === kind && each.place === place);
  if (!lane) return;
  const [least, most] = [lane.top + lane.height - paneSize.value.height, lane.top - RULER_PX];
  scroller.value?.scrollTo({ top: Math.max(least, Math.min(most, scrollTop.value)) });
}

watch(
  () => signals.decoded,
  () => cache.forgetRows(),
  { flush: 'sync' },
);
watch(channel, (place) => scrollToLane('logic', place));
watch(
  () => signals.selected,
  (selected) => scrollToLane('rows', selected && signals.decoded?.kinds[selected.kind]?.row),
);
watch(
  [lanesInView, canvasSize, isDark, () => [signals.viewport, signals.selected, { ...signals.cursors }]],
  repaintSoon,
);
onBeforeUnmount(() => cancelAnimationFrame(frame));
</script>

<template>
  <div
    ref="scroller"
    class="waveforms"
    role="application"
    tabindex="0"
    aria-label="Waveforms"
    aria-describedby="signal-keys"
    @scroll="scrollTop = scroller?.scrollTop ?? 0"
    @keydown="onKey"
  >
    <div class="labels">
      <div class="corner" :style="{ height: `${RULER_PX}px` }" />
      <div
        v-for="lane in lanes"
        :key="lane.kind + lane.place"
        :class="['label', lane.kind, { followed: lane.kind === 'logic' && lane.place === channel }]"
        :style="{ height: `${lane.height}px`, '--colour': `var(${seriesColourName(lane.colour)})` }"
        :title="[lane.label, lane.note].filter(Boolean).join(' · ')"
      >
        <span class="clip">{{ lane.label }}</span>
        <small v-if="lane.kind === 'analog'" class="clip muted digits">{{ lane.note }}</small>
      </div>
    </div>
    <canvas
      ref="canvas"
      role="img"
      :aria-label="description"
      :title="hovered"
      :style="{ height: `${paneSize.height}px` }"
      @wheel.prevent="onWheel"
      @pointerdown="onPointerDown"
      @mousemove="showTextUnder"
    />
  </div>
</template>

<style scoped>
.waveforms {
  display: grid;
  flex: 1 1 0;
  grid-template-columns: clamp(76px, 16%, 140px) minmax(0, 1fr);
  min-height: 0;
  overflow: hidden auto;
  outline-offset: -2px;
  user-select: none;
}
.labels {
  border-right: 1px solid var(--line);
}
.corner {
  position: sticky;
  top: 0;
  border-bottom: 1px solid var(--line);
  background: var(--surface);
}
.label {
  display: flex;
  flex-direction: column;
  justify-content: center;
  padding: 0 6px 0 9px;
  border-left: 3px solid var(--colour);
  font-weight: 600;
}
.label.rows {
  padding-left: 16px;
  color: var(--muted);
  font-size: 12px;
  font-weight: 400;
}
.label small {
  font-weight: 400;
}
.waveforms:focus-visible .followed {
  background: var(--accent-soft);
  text-decoration: underline;
}
canvas {
  position: sticky;
  top: 0;
  width: 100%;
  cursor: crosshair;
  touch-action: none;
}
</style>
