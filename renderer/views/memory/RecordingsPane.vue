<script setup lang="ts">
import { ArrowDownToLine, CircleDot, MemoryStick, Square } from '@lucide/vue';
import { computed, ref, watch } from 'vue';
import type { ListedRecording, MemoryStatus } from '@shared/api/memory';
import EmptyState from '../../ui/EmptyState.vue';
import { attempt } from '../../ui/feedback';
import MessageBar from '../../ui/MessageBar.vue';
import { memoryClient } from './client';
import RecordingDetail from './RecordingDetail.vue';
import RecordingTable from './RecordingTable.vue';
import StartDialog from './StartDialog.vue';

const { instrumentId, status, recordings } = defineProps<{
  instrumentId: string;
  status: MemoryStatus;
  recordings: ListedRecording[];
  isFree: boolean;
}>();
const pickedKey = ref<string>();
const starting = ref(false);
const warning = ref<string>();

const queue = computed(() => status.transfer?.keys ?? []);
const missing = computed(() => recordings.filter(({ downloaded }) => !downloaded));
const shown = computed(() => recordings.find(({ key }) => key === pickedKey.value) ?? recordings[0]);

// The chart follows a download from one recording to the next, unless the person is looking at another.
watch(
  () => queue.value[0],
  (next, previous) => next && (!previous || previous === pickedKey.value) && (pickedKey.value = next),
  { immediate: true },
);

function download(wanted: ListedRecording[]): Promise<unknown> {
  return attempt(() => memoryClient.download({ instrumentId, keys: wanted.map(({ key }) => key) }));
}
</script>

<template>
  <div v-if="recordings.length > 0 || status.limits" class="row needs-control">
    <button
      v-if="recordings.length > 0"
      class="primary"
      :disabled="!isFree || missing.length === 0"
      @click="download(missing)"
    >
      <ArrowDownToLine />Download all
    </button>
    <template v-if="status.limits">
      <button
        v-if="recordings.some(({ running }) => running)"
        :disabled="!isFree"
        @click="attempt(() => memoryClient.stopRecording(instrumentId))"
      >
        <Square />Stop recording
      </button>
      <button v-else :disabled="!isFree" @click="starting = true"><CircleDot />Start recording…</button>
    </template>
    <span v-if="queue.length > 0" class="muted">Live readings pause until the download ends.</span>
    <span v-else-if="recordings.length > 0 && missing.length === 0" class="muted"
      >All are on this computer, under Logs.</span
    >
  </div>
  <MessageBar v-if="warning" tone="warning" dismissible @dismiss="warning = undefined">{{ warning }}</MessageBar>

  <template v-if="shown">
    <RecordingTable :recordings="recordings" :shown-key="shown.key" :queue="queue" @pick="pickedKey = $event" />
    <RecordingDetail
      :key="shown.key"
      :instrument-id="instrumentId"
      :recording="shown"
      :is-free="isFree"
      :is-queued="queue.includes(shown.key)"
      :can-delete="status.canDeleteRecordings"
      @download="download([shown])"
    />
  </template>
  <EmptyState v-else :icon="MemoryStick" title="The meter holds no recordings">
    {{ status.limits ? 'Start one here or on the meter.' : 'Make one on the meter, then press Refresh.' }}
    The meter records by itself, with the computer unplugged.
  </EmptyState>

  <StartDialog
    v-if="starting && status.limits"
    :instrument-id="instrumentId"
    :limits="status.limits"
    @warning="warning = $event"
    @close="starting = false"
  />
</template>
