<!--
  A table of any length that draws only the rows in view. It says which through `visible`, and the `row` slot fills
  each with one element for each column, each with role="cell".
-->
<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { useElementSize } from './element-size';

export interface Column {
  label: string;
  /** A grid track, such as `120px` or `minmax(90px, 1fr)`. */
  width: string;
  numeric?: boolean;
}

const ROW_PX = 28;
/** Browsers cannot lay out much more; longer tables scroll in proportion. */
const TALLEST_PX = 8_000_000;

const props = defineProps<{ label: string; columns: readonly Column[]; rowCount: number; selectedIndex?: number }>();
const emit = defineEmits<{ visible: [fromIndex: number, count: number]; pick: [index: number] }>();

const scroller = useTemplateRef('scroller');
const size = useElementSize(scroller);
const scrollTop = ref(0);

const viewPx = computed(() => Math.max(ROW_PX, size.value.height - ROW_PX));
const bodyPx = computed(() => Math.min(TALLEST_PX, props.rowCount * ROW_PX));
/** How many pixels of rows one pixel of scrolling passes. */
const gearing = computed(() =>
  Math.max(1, (props.rowCount * ROW_PX - viewPx.value) / Math.max(1, bodyPx.value - viewPx.value)),
);
const topPx = computed(() => Math.min(scrollTop.value, Math.max(0, bodyPx.value - viewPx.value)));
const firstIndex = computed(() => Math.floor((topPx.value * gearing.value) / ROW_PX));
const count = computed(() =>
  Math.max(0, Math.min(props.rowCount - firstIndex.value, Math.ceil(viewPx.value / ROW_PX) + 1)),
);
const shiftPx = computed(() => topPx.value - ((topPx.value * gearing.value) % ROW_PX));
const tracks = computed(() => ({ gridTemplateColumns: props.columns.map(({ width }) => width).join(' ') }));

watch([firstIndex, count], () => emit('visible', firstIndex.value, count.value), { immediate: true });

function scrollToRow(index: number): void {
  scroller.value?.scrollTo({ top: Math.ceil((index * ROW_PX) / gearing.value) });
}

/** With a selection, the arrow keys move it; without, they scroll as usual. */
function onKey(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step || props.selectedIndex === undefined || event.target !== scroller.value) return;
  event.preventDefault();
  const index = Math.max(0, Math.min(props.rowCount - 1, props.selectedIndex + step));
  if (index <= firstIndex.value) scrollToRow(index);
  else if (index > firstIndex.value + count.value - 3) scrollToRow(index - count.value + 3);
  emit('pick', index);
}

defineExpose({ scrollToRow });
</script>

<template>
  <div
    ref="scroller"
    class="table digits"
    role="table"
    tabindex="0"
    :aria-label="label"
    :aria-rowcount="rowCount + 1"
    @scroll="scrollTop = scroller?.scrollTop ?? 0"
    @keydown="onKey"
  >
    <div class="line head" role="row" :style="tracks">
      <span v-for="column in columns" :key="column.label" role="columnheader" :class="{ number: column.numeric }">
        <slot name="header" :column="column">{{ column.label }}</slot>
      </span>
    </div>
    <div class="body" role="rowgroup" :style="{ height: `${bodyPx}px` }">
      <div
        v-for="offset in count"
        :key="firstIndex + offset"
        class="line"
        :class="{ selected: firstIndex + offset - 1 === selectedIndex }"
        role="row"
        :aria-rowindex="firstIndex + offset + 1"
        :style="[tracks, { transform: `translateY(${shiftPx}px)` }]"
        @click="emit('pick', firstIndex + offset - 1)"
      >
        <slot name="row" :index="firstIndex + offset - 1" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.table {
  flex: 1 1 0;
  min-height: 120px;
  overflow: auto;
  overflow-anchor: none;
}
.body {
  overflow-y: clip;
}
.line {
  display: grid;
  align-items: center;
  min-width: min-content;
  height: 28px;
  border-bottom: 1px solid var(--line);
}
.line > :deep(*) {
  padding: 0 10px;
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
.head {
  position: sticky;
  top: 0;
  z-index: 1;
  background: var(--surface);
  color: var(--muted);
  font-size: 12px;
  font-weight: 600;
}
.selected {
  background: var(--accent-soft);
}
</style>
