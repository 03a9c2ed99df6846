<script setup lang="ts">
import { Plus, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { LogDetails } from '@shared/api/logs';
import type { LogEdit } from '@shared/log-file';
import { formatDuration } from '@shared/time';
import { attempt } from '../../ui/feedback';
import { useSharing } from '../sharing/store';
import { logsClient } from './client';
import type { Exploration } from './exploration';

/** A bad cable can leave thousands. The chart shows them all. */
const MOST_LISTED_GAPS = 200;

const { id, details, exploration } = defineProps<{
  id: string;
  details: LogDetails;
  exploration: Exploration;
  textOfTime: (timeMs: number) => string;
}>();
const { cursors, span, whole } = exploration;
const sharing = useSharing();
const text = ref('');

const events = computed(() => {
  const gaps = details.gaps.slice(0, MOST_LISTED_GAPS).map(({ instrument, reason, fromMs, toMs }) => {
    const length = toMs === undefined ? 'from here on' : `for ${formatDuration(toMs - fromMs)}`;
    return { id: undefined, timeMs: fromMs, text: `${instrument} gave no data ${length}. ${reason}` };
  });
  return [...details.markers, ...gaps].sort((a, b) => a.timeMs - b.timeMs);
});

const change = (edit: LogEdit): Promise<boolean | undefined> =>
  attempt(() => logsClient.edit({ id, edit }).then(() => true));

async function add(): Promise<void> {
  const timeMs = cursors.value?.[0] ?? Math.round((span.value.fromMs + span.value.toMs) / 2);
  if (await change({ type: 'add-marker', timeMs, text: text.value })) text.value = '';
}

function goTo(timeMs: number): void {
  const halfMs = Math.min(span.value.toMs - span.value.fromMs, (whole.value.toMs - whole.value.fromMs) / 10) / 2;
  span.value = { fromMs: timeMs - halfMs, toMs: timeMs + halfMs };
}
</script>

<template>
  <form class="row needs-control" @submit.prevent="add">
    <input
      v-model.trim="text"
      class="grow"
      aria-label="New marker"
      placeholder="What happened here?"
      maxlength="1000"
      required
    />
    <button><Plus />{{ cursors ? 'Add at cursor A' : 'Add in the middle of the view' }}</button>
  </form>
  <ul v-if="events.length > 0" aria-label="Markers and gaps">
    <li v-for="(event, index) in events" :key="event.id ?? `gap ${index}`">
      <button class="quiet digits" title="Show in the chart" @click="goTo(event.timeMs)">
        {{ textOfTime(event.timeMs) }}
      </button>
      <span v-if="event.id === undefined" class="muted clip gap" :title="event.text">{{ event.text }}</span>
      <template v-else>
        <input
          class="grow text"
          aria-label="Marker text"
          :readonly="sharing.isViewOnly"
          maxlength="1000"
          :defaultValue.prop="event.text"
          @change="change({ type: 'change-marker', id: event.id, text: ($event.target as HTMLInputElement).value })"
        />
        <button
          class="icon needs-control"
          :aria-label="`Remove the marker ${event.text}`"
          @click="change({ type: 'remove-marker', id: event.id })"
        >
          <Trash2 />
        </button>
      </template>
    </li>
  </ul>
  <p v-else class="nothing">No markers yet. Put cursor A where something happened, and say what.</p>
</template>

<style scoped>
ul {
  margin: 0;
  padding: 2px;
  overflow: auto;
}
li {
  display: flex;
  gap: 4px;
  align-items: center;
}
li .quiet {
  color: var(--accent);
}
li input.text:not(:hover, :focus) {
  border-color: transparent;
}
.gap {
  padding-left: 9px;
}
</style>
