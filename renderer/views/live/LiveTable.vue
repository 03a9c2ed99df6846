<!-- Newest first. Scrolled away from the top, it stands still. -->
<script setup lang="ts">
import { Copy } from '@lucide/vue';
import { computed, shallowRef } from 'vue';
import type { HistoryPage } from '@shared/api/live';
import type { Reading } from '@shared/reading';
import { formatLocalTime } from '@shared/time';
import { flagLabel } from '../../instruments/flag-labels';
import { liveClient } from '../../instruments/store';
import { attempt, copyText } from '../../ui/feedback';
import { counted } from '../../ui/number-text';
import { repeatWhileVisible } from '../../ui/timing';
import VirtualTable, { type Column } from '../../ui/VirtualTable.vue';
import { clipboardTable } from './clipboard-table';

const COPY_LIMIT = 10_000;
const COLUMNS: readonly Column[] = [
  { label: 'Time', width: '190px' },
  { label: 'Instrument', width: 'minmax(100px, 1fr)' },
  { label: 'Channel', width: 'minmax(90px, 1fr)' },
  { label: 'Reading', width: 'minmax(110px, 1fr)', numeric: true },
  { label: 'Flags', width: 'minmax(120px, 2fr)' },
];

/** `topIndex` is the number after that of the reading in the first row. */
const shown = shallowRef<{ page: HistoryPage; topIndex: number }>();
const rowCount = computed(() => (shown.value ? Math.max(0, shown.value.topIndex - shown.value.page.firstIndex) : 0));
let visible = { fromRow: 0, count: 0 };

async function load(): Promise<void> {
  const { fromRow, count } = visible;
  const heldTop = fromRow > 0 ? shown.value?.topIndex : undefined;
  const page = await liveClient.page({ endIndex: heldTop && heldTop - fromRow, count: Math.max(count, 50) });
  shown.value = { page, topIndex: heldTop ?? page.endIndex };
}
repeatWhileVisible(250, load);

function onVisible(fromRow: number, count: number): void {
  visible = { fromRow, count };
  load().catch(() => {});
}

function readingsAt(row: number): Reading[] {
  const reading = shown.value?.page.readings[shown.value.topIndex - 1 - row - shown.value.page.fromIndex];
  return reading ? [reading] : [];
}

async function copy(): Promise<void> {
  const { readings } = await liveClient.page({ count: COPY_LIMIT });
  await copyText(clipboardTable(readings), `Copied the last ${counted(readings.length, 'reading')}.`);
}
</script>

<template>
  <div class="row">
    <slot />
    <span class="muted digits">{{ counted(rowCount, 'reading') }}</span>
    <button :disabled="rowCount === 0" @click="attempt(copy)"><Copy />Copy</button>
  </div>
  <VirtualTable label="Readings" :columns="COLUMNS" :row-count="rowCount" @visible="onVisible">
    <template #row="{ index }">
      <template v-for="reading in readingsAt(index)" :key="reading.timeMs">
        <span role="cell" class="muted">{{ formatLocalTime(reading.timeMs).slice(0, 23).replace('T', ' ') }}</span>
        <span role="cell">{{ reading.instrument }}</span>
        <span role="cell">{{ reading.channel }}</span>
        <strong role="cell" class="number">{{ reading.display }}</strong>
        <span role="cell" class="muted">{{ reading.flags.map(flagLabel).join(' · ') }}</span>
      </template>
    </template>
  </VirtualTable>
</template>
