<script setup lang="ts">
import type { ListedRecording } from '@shared/api/memory';
import { formatDuration } from '@shared/time';
import { countText } from '../../ui/number-text';
import { isPartial, meterTimeText, percentStored, titleOf } from './wording';

const NUMBER_COLUMNS = ['Interval', 'Duration', 'Samples', 'Min', 'Mean', 'Max'];

/** `queue` has the keys that are being downloaded. */
const { queue } = defineProps<{ recordings: ListedRecording[]; shownKey: string; queue: string[] }>();
defineEmits<{ pick: [key: string] }>();

function numbersOf({ intervalSeconds, durationSeconds, sampleCount, min, mean, max }: ListedRecording): string[] {
  const times = [intervalSeconds, durationSeconds].map((seconds) =>
    seconds > 0 ? formatDuration(seconds * 1000) : '—',
  );
  return [...times, countText(sampleCount), ...[min, mean, max].map((statistic) => statistic?.display ?? '—')];
}

function stateOf(recording: ListedRecording): { text: string; tone?: string } {
  if (queue[0] === recording.key) return { text: `Downloading ${percentStored(recording)}` };
  if (queue.includes(recording.key)) return { text: 'Waiting' };
  if (recording.running) return { text: 'Recording', tone: 'danger' };
  if (recording.downloaded) return { text: 'Downloaded', tone: 'good' };
  return isPartial(recording)
    ? { text: `Partial, ${percentStored(recording)}`, tone: 'warning' }
    : { text: 'Not downloaded' };
}
</script>

<template>
  <div class="panel list">
    <table aria-label="Recordings">
      <thead>
        <tr>
          <th>Name</th>
          <th class="state">Status</th>
          <th>Start (meter's clock)</th>
          <th v-for="label in NUMBER_COLUMNS" :key="label" class="number">{{ label }}</th>
        </tr>
      </thead>
      <tbody>
        <tr
          v-for="recording in recordings"
          :key="recording.key"
          :class="{ selected: recording.key === shownKey }"
          @click="$emit('pick', recording.key)"
        >
          <td>
            <button class="quiet name" :aria-current="recording.key === shownKey">{{ titleOf(recording) }}</button>
          </td>
          <td>
            <span class="badge" :class="stateOf(recording).tone">{{ stateOf(recording).text }}</span>
          </td>
          <td>{{ meterTimeText(recording.startMeterMs) }}</td>
          <td v-for="(text, column) in numbersOf(recording)" :key="column" class="number">{{ text }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.list {
  flex: none;
  max-height: 36vh;
  padding: 0;
  overflow: auto;
  white-space: nowrap;
}
th {
  position: sticky;
  top: 0;
  background: var(--surface);
}
.state {
  width: 140px;
}
tbody tr {
  cursor: pointer;
}
tbody tr:last-child td {
  border-bottom: 0;
}
.selected {
  background: var(--accent-soft);
  box-shadow: inset 3px 0 var(--accent);
}
.name,
.name:hover:enabled {
  min-height: 20px;
  padding: 0;
  background: none;
  font-weight: 600;
}
</style>
