<!-- One meter's memory. The slot names the meter. -->
<script setup lang="ts">
import { MemoryStick, RefreshCw } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import { messageOf } from '@shared/errors';
import type { InstrumentStatus } from '@shared/instrument';
import { mirror } from '../../host/api';
import EmptyState from '../../ui/EmptyState.vue';
import MessageBar from '../../ui/MessageBar.vue';
import { countText } from '../../ui/number-text';
import SegmentedControl from '../../ui/SegmentedControl.vue';
import { repeatWhileVisible } from '../../ui/timing';
import ViewFrame from '../../ui/ViewFrame.vue';
import { memoryClient } from './client';
import RecordingsPane from './RecordingsPane.vue';
import SavedPane from './SavedPane.vue';

/** A running recording grows, and ends by itself. */
const RUNNING_REFRESH_MS = 5000;

const { instrument } = defineProps<{ instrument: InstrumentStatus }>();
const pane = ref<'recordings' | 'saved'>('recordings');
const failure = ref<string>();
const refreshing = ref(false);

const fetchStatus = (): ReturnType<typeof memoryClient.status> => memoryClient.status(instrument.id);
const status = mirror(fetchStatus, (update) =>
  memoryClient.on('changed', (id) => id === instrument.id && fetchStatus().then(update, () => {})),
);

/** A meter that is sending its memory gives no readings, and nothing is wrong with it. */
const trouble = computed(() =>
  instrument.problem?.code === 'busy' && instrument.state === 'waiting' ? undefined : instrument.problem?.message,
);
const isReady = computed(() => !trouble.value && instrument.state !== 'connecting');
const isFree = computed(() => isReady.value && !status.value?.transfer);
const panes = computed(() => [
  { value: 'recordings' as const, label: `Recordings (${status.value?.recordings?.length ?? 0})` },
  { value: 'saved' as const, label: `Saved (${countText(status.value?.saved?.count ?? 0)})` },
]);

async function refresh(): Promise<void> {
  [failure.value, refreshing.value] = [undefined, true];
  await memoryClient.refresh(instrument.id).catch((error) => (failure.value = messageOf(error)));
  refreshing.value = false;
}

watch(isReady, (ready) => ready && refresh(), { immediate: true });
repeatWhileVisible(
  RUNNING_REFRESH_MS,
  () => isFree.value && status.value?.recordings?.some(({ running }) => running) && refresh(),
);
</script>

<template>
  <ViewFrame title="Meter memory">
    <template #actions>
      <slot />
      <SegmentedControl v-if="status?.saved" v-model="pane" label="Kind of memory" :options="panes" />
      <button :disabled="!isFree" @click="refreshing || refresh()"><RefreshCw />Refresh</button>
    </template>

    <MessageBar v-if="trouble ?? failure" tone="warning">{{ trouble ?? failure }}</MessageBar>
    <SavedPane
      v-if="pane === 'saved' && status?.saved"
      :instrument-id="instrument.id"
      :saved="status.saved"
      :is-free="isFree"
    />
    <RecordingsPane
      v-else-if="status?.recordings"
      :instrument-id="instrument.id"
      :status="status"
      :recordings="status.recordings"
      :is-free="isFree"
    />
    <EmptyState v-else-if="trouble ?? failure" :icon="MemoryStick" title="The memory cannot be read">
      {{ trouble ? 'It is listed as soon as the meter answers.' : 'Press Refresh to try again.' }}
    </EmptyState>
    <EmptyState v-else :icon="MemoryStick" title="Reading the memory…" />
  </ViewFrame>
</template>
