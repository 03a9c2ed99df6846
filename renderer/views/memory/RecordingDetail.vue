<script setup lang="ts">
import { ArrowDownToLine, ChartLine, FolderOpen, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { ListedRecording } from '@shared/api/memory';
import { host } from '../../host/api';
import EmptyState from '../../ui/EmptyState.vue';
import { ask, attempt } from '../../ui/feedback';
import { counted, countText } from '../../ui/number-text';
import { memoryClient } from './client';
import ExportMenu from './ExportMenu.vue';
import RecordingChart from './RecordingChart.vue';
import { isPartial, meterTimeText, titleOf } from './wording';

const { instrumentId, recording } = defineProps<{
  instrumentId: string;
  recording: ListedRecording;
  isFree: boolean;
  isQueued: boolean;
  canDelete: boolean;
}>();
defineEmits<{ download: [] }>();

const which = { instrumentId, key: recording.key };
const isAllHere = computed(() => recording.storedCount >= recording.sampleCount);

async function remove(): Promise<void> {
  const consequence = recording.downloaded
    ? 'The downloaded file stays on this computer.'
    : 'It was never downloaded in full, or its file is gone. Its samples will be lost for good.';
  const question = {
    title: `Delete ${titleOf(recording)} from the meter?`,
    message: `${counted(recording.sampleCount, 'sample')}, started ${meterTimeText(recording.startMeterMs)}. ${consequence}`,
    confirmLabel: 'Delete',
    danger: true,
  };
  if (await ask(question)) await attempt(() => memoryClient.deleteRecording(which));
}
</script>

<template>
  <section class="panel filling" :aria-label="titleOf(recording)">
    <div class="row">
      <h2 class="clip">{{ titleOf(recording) }}</h2>
      <span class="muted digits grow count">
        <template v-if="isPartial(recording)">{{ countText(recording.storedCount) }} of</template>
        {{ counted(recording.sampleCount, 'sample') }}
      </span>
      <button
        v-if="!isAllHere || !recording.downloaded"
        class="needs-control"
        :disabled="!isFree"
        @click="$emit('download')"
      >
        <ArrowDownToLine />{{ isPartial(recording) && !isQueued ? 'Resume download' : 'Download' }}
      </button>
      <button v-else-if="host.kind === 'desktop'" @click="attempt(() => memoryClient.revealRecording(which))">
        <FolderOpen />Show file
      </button>
      <ExportMenu
        :disabled="!isAllHere && !isFree"
        :save="(format) => memoryClient.exportRecording({ ...which, format })"
      />
      <button v-if="canDelete" class="danger needs-control" :disabled="!isFree" @click="remove">
        <Trash2 />Delete
      </button>
    </div>
    <RecordingChart v-if="recording.storedCount > 0" :instrument-id="instrumentId" :recording="recording" />
    <EmptyState
      v-else
      :icon="ChartLine"
      :title="isQueued ? 'Waiting for the first samples…' : 'Its chart appears once it is downloaded'"
    >
      The chart fills in as the samples arrive. A download that is interrupted resumes where it stopped.
    </EmptyState>
  </section>
</template>

<style scoped>
.count {
  min-width: max-content;
}
</style>
