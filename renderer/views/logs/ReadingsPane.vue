<!-- Every reading of the log. It scrolls to the start of the range when that moves. -->
<script setup lang="ts">
import { shallowRef, useTemplateRef, watch } from 'vue';
import type { Reading } from '@shared/reading';
import { useLatestAnswer } from '../../host/latest-answer';
import { flagLabel } from '../../instruments/flag-labels';
import MessageBar from '../../ui/MessageBar.vue';
import { countText } from '../../ui/number-text';
import VirtualTable, { type Column } from '../../ui/VirtualTable.vue';
import { logsClient, newLane } from './client';

/** Fetched above and below the rows in view, so that scrolling shows no empty ones. */
const SPARE_ROWS = 40;
const COLUMNS: readonly Column[] = [
  { label: 'Time', width: '206px' },
  { label: 'Reading', width: 'minmax(110px, 1fr)', numeric: true },
  { label: 'Instrument', width: 'minmax(100px, 1fr)' },
  { label: 'Channel', width: 'minmax(90px, 1fr)' },
  { label: 'Flags', width: 'minmax(120px, 2fr)' },
  { label: 'No.', width: '110px', numeric: true },
];

const props = defineProps<{ id: string; rowCount: number; fromMs: number; textOfTime: (timeMs: number) => string }>();
const lane = newLane();
const table = useTemplateRef('table');
const visible = shallowRef({ firstRow: 0, count: 0 });

const { answer: page, problem } = useLatestAnswer(
  () => ({ firstRow: Math.max(0, visible.value.firstRow - SPARE_ROWS), count: visible.value.count + 2 * SPARE_ROWS }),
  async (query) => {
    const readings = await logsClient.rows({ id: props.id, lane, ...query });
    return readings && { firstRow: query.firstRow, readings };
  },
);

const { answer: startRow } = useLatestAnswer(
  () => props.fromMs,
  (timeMs) => logsClient.rowAt({ id: props.id, timeMs }),
);
watch(startRow, (row = 0) => table.value?.scrollToRow(row));

function readingsAt(row: number): Reading[] {
  const reading = page.value?.readings[row - page.value.firstRow];
  return reading ? [reading] : [];
}
</script>

<template>
  <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
  <VirtualTable
    ref="table"
    label="Readings"
    :columns="COLUMNS"
    :row-count="rowCount"
    @visible="(firstRow, count) => (visible = { firstRow, count })"
  >
    <template #row="{ index }">
      <template v-for="reading in readingsAt(index)" :key="reading.timeMs">
        <span role="cell">{{ textOfTime(reading.timeMs) }}</span>
        <strong role="cell" class="number">{{ reading.display }}</strong>
        <span role="cell">{{ reading.instrument }}</span>
        <span role="cell">{{ reading.channel }}</span>
        <span role="cell" class="muted">{{ reading.flags.map(flagLabel).join(' · ') }}</span>
        <span role="cell" class="muted number">{{ countText(index + 1) }}</span>
      </template>
    </template>
  </VirtualTable>
</template>
