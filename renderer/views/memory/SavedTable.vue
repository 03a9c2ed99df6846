<!-- Holds only the rows in view, however many the meter has. -->
<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue';
import type { MemoryStatus } from '@shared/api/memory';
import type { SavedMeasurement } from '@shared/memory';
import { describeFunction, type Measurement } from '@shared/reading';
import { flagLabel } from '../../instruments/flag-labels';
import { useInstruments } from '../../instruments/store';
import VirtualTable, { type Column } from '../../ui/VirtualTable.vue';
import { memoryClient } from './client';
import { meterTimeText } from './wording';

const COLUMNS: readonly Column[] = [
  { label: '#', width: '64px', numeric: true },
  { label: "Time (meter's clock)", width: '170px' },
  { label: 'Value', width: '120px', numeric: true },
  { label: 'Flags', width: '190px' },
  { label: 'Other values', width: 'minmax(240px, 1fr)' },
];
/** Fetched beyond the view on each side, so that scrolling shows no empty rows. */
const MARGIN_ROWS = 60;

const { instrumentId, saved } = defineProps<{ instrumentId: string; saved: NonNullable<MemoryStatus['saved']> }>();
const picked = defineModel<SavedMeasurement>();
const instruments = useInstruments();
const inView = shallowRef({ first: 0, count: 1 });
const rows = shallowRef(new Map<number, SavedMeasurement>());
let latestRequest = 0;

const channels = computed(() => instruments.all.find(({ id }) => id === instrumentId)?.channels ?? []);

async function reload(): Promise<void> {
  const request = ++latestRequest;
  const { first, count } = inView.value;
  const range = { first: Math.max(0, first - MARGIN_ROWS), count: count + 2 * MARGIN_ROWS };
  const fetched = await memoryClient.savedRows({ instrumentId, ...range }).catch(() => []);
  if (request === latestRequest) rows.value = new Map(fetched.map((row) => [row.index - 1, row]));
}

watch([inView, () => saved], reload, { immediate: true });

const labelled = ({ channel, display }: Measurement): string =>
  `${channels.value.find(({ name }) => name === channel)?.label ?? channel} ${display}`;

function cellsOf(row: SavedMeasurement | undefined): string[] {
  const [main, ...others] = row?.measurements ?? [];
  if (!row || !main) return COLUMNS.map(() => '');
  return [
    String(row.index),
    meterTimeText(row.meterTimeMs),
    main.display,
    main.flags.map(flagLabel).join(' '),
    others.map(labelled).join(' · '),
  ];
}
</script>

<template>
  <div class="panel saved">
    <VirtualTable
      label="Saved measurements"
      :columns="COLUMNS"
      :row-count="saved.readCount"
      :selected-index="(picked?.index ?? 0) - 1"
      @visible="(first, count) => (inView = { first, count })"
      @pick="picked = rows.get($event)"
    >
      <template #row="{ index }">
        <span
          v-for="(text, column) in cellsOf(rows.get(index))"
          :key="column"
          role="cell"
          :class="{ number: COLUMNS[column]?.numeric }"
          >{{ text }}</span
        >
      </template>
    </VirtualTable>
    <p v-if="picked?.measurements[0]" class="picked digits" role="status">
      <strong>{{ picked.index }}. {{ describeFunction(picked.measurements[0]) }}:</strong>
      {{ picked.measurements.map(labelled).join(' · ') }}
    </p>
  </div>
</template>

<style scoped>
.saved {
  display: flex;
  flex: 1 0 200px;
  flex-direction: column;
  padding: 0;
  overflow: hidden;
}
.picked {
  padding: 8px 10px;
  border-top: 1px solid var(--line);
}
</style>
