<script setup lang="ts">
import { ArrowDown, ArrowUp, Combine, NotebookPen, SearchX, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { LONGEST_LABEL, LONGEST_NOTE } from '@shared/notebook';
import FirstInstrumentButtons from '../../instruments/FirstInstrumentButtons.vue';
import EmptyState from '../../ui/EmptyState.vue';
import VirtualTable, { type Column } from '../../ui/VirtualTable.vue';
import MatchDialog from './MatchDialog.vue';
import { deviationText, ORDERS, rowOf, searchRows } from './rows';
import { notebookClient, useNotebook } from './store';
import TextField from './TextField.vue';

type Order = keyof typeof ORDERS;

defineProps<{ hasInstrument: boolean }>();
const notebook = useNotebook();
const query = ref('');
/** Without one, the last saved comes first. */
const order = ref<{ by: Order; descending: boolean }>();
const matching = ref(false);

const columns = computed<Column[]>(() => [
  { label: 'Label', width: 'minmax(100px, 0.6fr)' },
  { label: 'Value', width: '120px', numeric: true },
  ...(notebook.sorting ? [{ label: 'Result', width: '190px' }] : []),
  { label: 'Details', width: 'minmax(150px, 1.5fr)' },
  { label: 'Note', width: 'minmax(130px, 1fr)' },
  { label: 'Time', width: '180px' },
  { label: 'Delete', width: '52px' },
]);
const allRows = computed(() => notebook.entries.map((entry) => rowOf(entry, notebook.sorting)));
const rows = computed(() => {
  const found = searchRows(allRows.value, query.value);
  if (order.value) found.sort(ORDERS[order.value.by]);
  return order.value?.descending === false ? found : found.reverse();
});

function orderBy(by: Order): void {
  if (order.value?.by !== by) order.value = { by, descending: false };
  else order.value = order.value.descending ? undefined : { by, descending: true };
}
</script>

<template>
  <section class="panel" aria-label="Saved measurements">
    <template v-if="allRows.length > 0">
      <div class="row tools">
        <input v-model="query" type="search" size="16" aria-label="Search" placeholder="Search" />
        <span class="muted grow clip">{{ query ? `${rows.length} of ` : '' }}{{ allRows.length }} saved</span>
        <FirstInstrumentButtons v-if="!hasInstrument" />
        <button @click="matching = true"><Combine />Match</button>
      </div>
      <VirtualTable v-if="rows.length > 0" label="Measurements" :columns="columns" :row-count="rows.length">
        <template #header="{ column: { label } }">
          <button
            v-if="label in ORDERS"
            class="heading"
            :title="`Sort by ${label.toLowerCase()}`"
            @click="orderBy(label as Order)"
          >
            {{ label }}
            <component :is="order.descending ? ArrowDown : ArrowUp" v-if="order?.by === label" />
          </button>
          <span v-else class="visually-hidden">{{ label }}</span>
        </template>
        <template #row="{ index }">
          <!-- Keyed by entry, so that text being typed stays with its entry when a new row pushes it down. -->
          <template v-for="{ entry, verdict, details, time } in rows.slice(index, index + 1)" :key="entry.id">
            <span role="cell" class="editable">
              <TextField
                :text="entry.label"
                :save="(label) => notebookClient.changeEntry({ id: entry.id, label })"
                required
                :aria-label="`Label of ${entry.label}`"
                :maxlength="LONGEST_LABEL"
              />
            </span>
            <b role="cell" class="number">{{ entry.measurements[0].display }}</b>
            <span v-if="notebook.sorting" role="cell" class="result">
              <template v-if="verdict">
                <span class="badge" :class="verdict.bin ? 'good' : 'danger'">
                  {{ verdict.bin ? `PASS · bin ${verdict.bin.number}` : `FAIL · ${verdict.side}` }}
                </span>
                {{ deviationText(verdict) }}
              </template>
            </span>
            <span role="cell" class="muted" :title="details">{{ details }}</span>
            <span role="cell" class="editable">
              <TextField
                :text="entry.note"
                :save="(note) => notebookClient.changeEntry({ id: entry.id, note })"
                :aria-label="`Note on ${entry.label}`"
                :maxlength="LONGEST_NOTE"
              />
            </span>
            <span role="cell" class="muted" :title="entry.meterClock ? 'By the meter’s clock' : undefined">{{
              time
            }}</span>
            <span role="cell">
              <button
                class="icon needs-control"
                :aria-label="`Delete ${entry.label}`"
                @click="notebook.removeEntry(entry)"
              >
                <Trash2 />
              </button>
            </span>
          </template>
        </template>
      </VirtualTable>
      <EmptyState v-else :icon="SearchX" title="Nothing found">Try fewer words.</EmptyState>
    </template>
    <EmptyState v-else-if="!hasInstrument" :icon="NotebookPen" title="Note readings and sort parts">
      Save a meter's readings under labels, with a key or as each one settles, and sort parts into tolerance bins.
      <template #actions><FirstInstrumentButtons /></template>
    </EmptyState>
    <EmptyState v-else :icon="NotebookPen" title="This sheet is empty">
      Press Space to save the reading, or turn on auto-capture and touch the probes to one part after the other.
    </EmptyState>
    <MatchDialog v-if="matching" :rows="allRows" @close="matching = false" />
  </section>
</template>

<style scoped>
section {
  display: flex;
  flex: 1 0 280px;
  flex-direction: column;
  padding: 0;
  overflow: hidden;
}
.tools {
  padding: 8px 10px;
}
[role='table'] button {
  min-height: 24px;
  vertical-align: middle;
}
.heading {
  padding: 0;
  border: 0;
  background: none;
  font: inherit;
}
[role='table'] :focus-visible {
  outline-offset: -2px;
}
[role='table'] .editable > input {
  width: calc(100% + 12px);
  min-height: 24px;
  margin: 0 -6px;
  padding: 0 5px;
  border-color: transparent;
  background: none;
}
[role='row']:hover .editable > input {
  border-color: var(--line-strong);
}
.result {
  display: flex;
  justify-content: space-between;
}
</style>
