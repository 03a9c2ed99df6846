<!-- Two cursors over a TimeChart, for its slot. One that is out of view waits at the edge. -->
<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import type { Span } from '@shared/chart';
import type { Cursors, PlotArea } from './cursors';

const NAMES = ['A', 'B'];
/** In pixels. */
const KEY_STEPS: Readonly<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  PageDown: -50,
  PageUp: 50,
  Home: -Infinity,
  End: Infinity,
};

const props = defineProps<{ span: Span; area: PlotArea; textOf: (timeMs: number) => string }>();
const cursors = defineModel<Cursors>({ required: true });
const layer = useTemplateRef('layer');

const lengthMs = computed(() => props.span.toMs - props.span.fromMs);
const inView = (timeMs: number): number => Math.max(props.span.fromMs, Math.min(props.span.toMs, timeMs));
const percents = computed(() =>
  cursors.value.map((timeMs) => (100 * (inView(timeMs) - props.span.fromMs)) / lengthMs.value),
);
const place = computed(() => Object.fromEntries(Object.entries(props.area).map(([side, px]) => [side, `${px}px`])));

function move(index: number, timeMs: number): void {
  const moved = Math.round(inView(timeMs));
  cursors.value = index === 0 ? [moved, cursors.value[1]] : [cursors.value[0], moved];
}

function grab({ currentTarget, pointerId }: PointerEvent): void {
  (currentTarget as HTMLElement).setPointerCapture(pointerId);
}

function drag(index: number, { currentTarget, pointerId, clientX }: PointerEvent): void {
  if (!layer.value || !(currentTarget as HTMLElement).hasPointerCapture(pointerId)) return;
  const { left, width } = layer.value.getBoundingClientRect();
  move(index, props.span.fromMs + (lengthMs.value * (clientX - left)) / width);
}

function onKey(index: number, timeMs: number, event: KeyboardEvent): void {
  const step = KEY_STEPS[event.key];
  if (!step) return;
  event.preventDefault();
  move(index, inView(timeMs) + step * (event.shiftKey ? 10 : 1) * Math.max(1, lengthMs.value / props.area.width));
}
</script>

<template>
  <div ref="layer" class="layer" :style="place">
    <div class="between" :style="{ left: `${Math.min(...percents)}%`, right: `${100 - Math.max(...percents)}%` }" />
    <div
      v-for="(timeMs, index) in cursors"
      :key="index"
      class="cursor"
      :class="{ away: inView(timeMs) !== timeMs }"
      :style="{ left: `${percents[index]}%` }"
      role="slider"
      tabindex="0"
      :title="textOf(timeMs)"
      :aria-label="`Cursor ${NAMES[index]}`"
      :aria-valuemin="span.fromMs"
      :aria-valuemax="span.toMs"
      :aria-valuenow="timeMs"
      :aria-valuetext="textOf(timeMs)"
      @pointerdown="grab"
      @pointermove="drag(index, $event)"
      @keydown="onKey(index, timeMs, $event)"
    >
      <span>{{ timeMs < span.fromMs ? '‹' : '' }}{{ NAMES[index] }}{{ timeMs > span.toMs ? '›' : '' }}</span>
    </div>
  </div>
</template>

<style scoped>
.layer {
  position: absolute;
  pointer-events: none;
}
.between {
  position: absolute;
  inset-block: 0;
  background: var(--accent);
  opacity: 0.07;
}
.cursor {
  position: absolute;
  inset-block: 0;
  width: 13px;
  margin-left: -6px;
  background: linear-gradient(var(--text), var(--text)) center / 1px 100% no-repeat;
  cursor: ew-resize;
  outline: none;
  pointer-events: auto;
  touch-action: none;
}
.away {
  background: none;
}
.cursor span {
  position: absolute;
  top: -14px;
  left: 50%;
  padding: 0 6px;
  border-radius: 4px;
  background: var(--text);
  color: var(--surface);
  font-size: 11px;
  font-weight: 650;
  translate: -50%;
  user-select: none;
}
.cursor:focus-visible span {
  outline: 2px solid var(--accent);
  outline-offset: 1px;
}
</style>
