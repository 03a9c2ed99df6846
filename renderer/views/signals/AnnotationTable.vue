<script setup lang="ts">
import { Download } from '@lucide/vue';
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue';
import type { Annotation, CaptureInfo } from '@shared/signals';
import { attempt, toast } from '../../ui/feedback';
import { countText } from '../../ui/number-text';
import VirtualTable, { type Column } from '../../ui/VirtualTable.vue';
import { signalsClient, useSignals } from './store';
import { formatSamples } from './viewport';

const COLUMNS: Column[] = [
  { label: 'Start', width: '148px', numeric: true },
  { label: 'Text', width: 'minmax(200px, 1fr)' },
  { label: 'Kind', width: '120px' },
  { label: 'Decoder', width: '96px' },
  { label: 'Length', width: '104px', numeric: true },
];
/** Rows are fetched from a multiple of this on, and this many beyond both ends of the view. */
const PAGE_ROWS = 100;

const { capture } = defineProps<{ capture: CaptureInfo }>();
const signals = useSignals();
const table = useTemplateRef('table');
const text = ref('');
const kind = ref<number>();
const firstInView = ref(0);
const selectedIndex = ref(-1);
const page = shallowRef<{ offset: number; total: number; items: Annotation[] }>();

const filter = computed(() => ({ text: text.value, kind: kind.value }));
const offset = computed(() => Math.max(0, Math.floor(firstInView.value / PAGE_ROWS) - 1) * PAGE_ROWS);
const kinds = computed(() => signals.decoded?.kinds ?? []);
const emptyText = computed(() => {
  if (signals.state?.work?.kind === 'decoding') return 'Decoding…';
  if (!signals.decoded) return 'No annotations yet. Complete the settings of the decoders.';
  if (kinds.value.length === 0) return 'The decoders found nothing. Check their channels and options.';
  return page.value?.total === 0 ? 'No annotation matches. Change the search.' : undefined;
});

watch(
  () => signals.decoded,
  () => {
    page.value = undefined;
    kind.value = undefined;
  },
);
watch([filter, () => signals.decoded], () => {
  selectedIndex.value = -1;
  table.value?.scrollToRow(0);
});
watch(
  [filter, offset, () => signals.decoded],
  async ([wanted, from], _, onCleanup) => {
    let outdated = false;
    onCleanup(() => (outdated = true));
    const found = await attempt(() =>
      signalsClient.annotations({ filter: wanted, offset: from, count: 3 * PAGE_ROWS }),
    );
    if (found && !outdated) page.value = { offset: from, ...found };
  },
  { immediate: true },
);

const itemAt = (index: number): Annotation | undefined => page.value?.items[index - page.value.offset];

function cellsAt(index: number): string[] {
  const item = itemAt(index);
  if (!item) return COLUMNS.map(() => '');
  const { decoder = '', annotationClass = '' } = kinds.value[item.kind] ?? {};
  const time = (samples: number): string => formatSamples(samples, capture.sampleRateHz);
  return [time(item.start), item.text, annotationClass, decoder, time(item.end - item.start)];
}

function pick(index: number): void {
  const item = itemAt(index);
  selectedIndex.value = index;
  if (item) signals.reveal(item);
}

function pickNext(): void {
  pick((selectedIndex.value + 1) % (page.value?.total || 1));
  table.value?.scrollToRow(selectedIndex.value);
}

async function exportCsv(): Promise<void> {
  if (await attempt(() => signalsClient.exportAnnotations(filter.value))) toast('The annotations were exported.');
}
</script>

<template>
  <section class="panel annotations" aria-label="Annotations">
    <div class="row tools">
      <input
        v-model="text"
        class="grow"
        type="search"
        placeholder="Search annotations"
        aria-label="Search annotations"
        maxlength="200"
        @keydown.enter="pickNext"
      />
      <select v-model="kind" aria-label="Kind of annotation">
        <option :value="undefined">All kinds</option>
        <option v-for="(each, place) in kinds" :key="place" :value="place">
          {{ each.decoder }} {{ each.annotationClass }}
        </option>
      </select>
      <span class="muted digits" role="status">{{ countText(page?.total ?? 0) }} found</span>
      <button class="needs-control" :disabled="!page?.total" @click="exportCsv"><Download /> Export CSV</button>
    </div>
    <p v-if="emptyText" class="muted empty">{{ emptyText }}</p>
    <VirtualTable
      v-else
      ref="table"
      label="Annotations"
      :columns="COLUMNS"
      :row-count="page?.total ?? 0"
      :selected-index
      @visible="firstInView = $event"
      @pick="pick"
    >
      <template #row="{ index }">
        <span
          v-for="(cell, column) in cellsAt(index)"
          :key="column"
          role="cell"
          :class="{ number: COLUMNS[column]?.numeric }"
          :title="cell"
          >{{ cell }}</span
        >
      </template>
    </VirtualTable>
  </section>
</template>

<style scoped>
.annotations {
  display: flex;
  flex-direction: column;
  padding: 0;
  overflow: hidden;
}
.tools {
  padding: 6px 8px;
  border-bottom: 1px solid var(--line);
}
.tools input.grow {
  flex-basis: 140px;
}
.tools select {
  max-width: 170px;
}
.empty {
  margin: auto;
  padding: 16px;
}
</style>
