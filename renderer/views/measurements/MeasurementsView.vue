<script setup lang="ts">
import { computed, onScopeDispose } from 'vue';
import { useInstruments } from '../../instruments/store';
import MessageBar from '../../ui/MessageBar.vue';
import ViewFrame from '../../ui/ViewFrame.vue';
import { useSharing } from '../sharing/store';
import CapturePanel from './CapturePanel.vue';
import EntryTable from './EntryTable.vue';
import SheetActions from './SheetActions.vue';
import SortingPanel from './SortingPanel.vue';
import { useNotebook } from './store';

const notebook = useNotebook();
const instruments = useInstruments();
const sharing = useSharing();
const hasInstrument = computed(() => instruments.all.length > 0);

/** Space saves also while a button has the focus, or it would press whichever was clicked last. Enter presses it. */
function onKey(event: KeyboardEvent): void {
  if (sharing.isViewOnly || (!hasInstrument.value && event.key === ' ')) return;
  if ((event.target as Element).closest('input, textarea, dialog, [popover]')) return;
  const withControl = event.ctrlKey || event.metaKey;
  if (event.key === ' ' && !withControl) {
    event.preventDefault();
    if (event.type === 'keydown' && !event.repeat) void notebook.capture();
  } else if (event.key === 'z' && withControl && event.type === 'keydown') void notebook.undo();
}

const listening = new AbortController();
for (const type of ['keydown', 'keyup'] as const) addEventListener(type, onKey, { signal: listening.signal });
onScopeDispose(() => listening.abort());
</script>

<template>
  <ViewFrame title="Measurements">
    <template v-if="notebook.sheet" #actions><SheetActions :sheet="notebook.sheet" /></template>
    <MessageBar v-if="notebook.problem" tone="danger">
      {{ notebook.problem }}
      <template #actions><button @click="notebook.load">Try again</button></template>
    </MessageBar>
    <template v-if="notebook.sheet">
      <div v-if="hasInstrument || notebook.sorting" class="panels">
        <CapturePanel v-if="hasInstrument" :sheet="notebook.sheet" />
        <SortingPanel v-if="notebook.sorting" :sorting="notebook.sorting" />
      </div>
      <EntryTable :key="notebook.sheet.id" :has-instrument="hasInstrument" />
    </template>
  </ViewFrame>
</template>

<style scoped>
.panels {
  display: flex;
  flex-wrap: wrap;
  gap: 12px;
}
</style>
