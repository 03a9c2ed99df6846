<script setup lang="ts">
import { ChartLine, Circle, FolderOpen, SearchX } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { LogEntry } from '@shared/api/logs';
import FirstInstrumentButtons from '../../instruments/FirstInstrumentButtons.vue';
import { useInstruments } from '../../instruments/store';
import { useLogging } from '../../logging/store';
import EmptyState from '../../ui/EmptyState.vue';
import MessageBar from '../../ui/MessageBar.vue';
import { countText, sizeText } from '../../ui/number-text';
import ViewFrame from '../../ui/ViewFrame.vue';
import { useLibraryEntries } from './library-entries';
import LogMenu from './LogMenu.vue';
import { lengthText, startText } from './text';

defineEmits<{ pick: [] }>();

const { entries, problem } = useLibraryEntries();
const instruments = useInstruments();
const logging = useLogging();
const search = ref('');

function matches(entry: LogEntry): boolean {
  const text = [entry.name, entry.fileName, entry.notes, entry.place, startText(entry), ...entry.instruments];
  const haystack = text.join('\n').toLowerCase();
  return search.value
    .toLowerCase()
    .split(/\s+/)
    .every((word) => haystack.includes(word));
}

/** The running log shows the sidebar's figures: they are newer, and leave out the journal that it has while it runs. */
function withProgress(entry: LogEntry): LogEntry {
  const { count, sizeBytes } = (entry.active && logging.active) || entry;
  return { ...entry, count, sizeBytes };
}
const found = computed(() => entries.value?.filter(matches).map(withProgress) ?? []);
</script>

<template>
  <ViewFrame title="Logs">
    <template v-if="entries?.length" #actions>
      <input v-model="search" type="search" aria-label="Search logs" placeholder="Search" class="search" />
      <button class="needs-control" @click="$emit('pick')"><FolderOpen />Open…</button>
    </template>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>

    <div v-if="found.length > 0" class="panel list">
      <table aria-label="Logs">
        <thead>
          <tr>
            <th>Name</th>
            <th class="roomy">Started</th>
            <th class="number">Length</th>
            <th class="number roomy">Readings</th>
            <th class="number roomy">Size</th>
            <th><span class="visually-hidden">Actions</span></th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="entry in found" :key="entry.id">
            <td class="name">
              <div class="row">
                <a :href="`#logs/${entry.id}`">{{ entry.name }}</a>
                <span v-if="entry.active" class="badge good">Logging</span>
                <span v-if="entry.problem" class="badge danger">Unreadable</span>
                <span v-if="entry.place === 'recordings'" class="badge">Meter recording</span>
                <span v-if="entry.place === 'elsewhere'" class="badge">Outside the library</span>
              </div>
              <div class="muted clip">
                {{ entry.problem?.message ?? [entry.instruments.join(', '), entry.notes].filter(Boolean).join(' · ') }}
              </div>
            </td>
            <td class="start roomy">{{ startText(entry) }}</td>
            <td class="number">{{ lengthText(entry.extent) }}</td>
            <td class="number roomy">{{ entry.problem ? '—' : countText(entry.count) }}</td>
            <td class="number roomy">{{ sizeText(entry.sizeBytes) }}</td>
            <td class="actions"><LogMenu :entry="entry" /></td>
          </tr>
        </tbody>
      </table>
    </div>

    <EmptyState v-else-if="entries?.length" :icon="SearchX" title="No log matches">
      Try fewer words, or part of a name, a note, a meter or a date.
      <template #actions><button @click="search = ''">Clear the search</button></template>
    </EmptyState>
    <EmptyState v-else-if="entries" :icon="ChartLine" title="No logs yet">
      A log keeps every reading of every instrument, for as long as you like. Recordings downloaded from a meter are
      listed here too, and so is a log or a CSV table that you drop here.
      <template #actions>
        <FirstInstrumentButtons v-if="instruments.all.length === 0" />
        <button v-else class="primary needs-control" @click="logging.start">
          <Circle class="solid" />Start logging
        </button>
        <button class="needs-control" @click="$emit('pick')"><FolderOpen />Open…</button>
      </template>
    </EmptyState>
  </ViewFrame>
</template>

<style scoped>
.search {
  width: min(240px, 40vw);
}
.list {
  flex: none;
  padding: 4px 6px;
}
tbody tr:last-child td {
  border-bottom: 0;
}
.name {
  width: 100%;
  max-width: 0;
  padding-block: 8px;
}
.name a {
  font-weight: 600;
  text-decoration: none;
  overflow-wrap: anywhere;
}
.name a:hover {
  text-decoration: underline;
}
.start {
  white-space: nowrap;
}
.actions {
  padding: 0;
}
@media (max-width: 800px) {
  .roomy {
    display: none;
  }
}
</style>
