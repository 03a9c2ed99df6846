<script setup lang="ts">
import { ChevronDown, Circle, Flag, Square } from '@lucide/vue';
import { ref } from 'vue';
import { liveClient } from '../instruments/store';
import { attempt } from '../ui/feedback';
import LogOptionsDialog from './LogOptionsDialog.vue';
import MarkerDialog from './MarkerDialog.vue';
import { useLogging } from './store';

const logging = useLogging();
const choosingOptions = ref(false);
/** The moment of the click, not that of the last word typed. */
const markerTimeMs = ref<number>();

async function startMarker(): Promise<void> {
  markerTimeMs.value = await attempt(() => liveClient.nowMs());
}
</script>

<template>
  <button v-if="logging.active" class="needs-control" @click="startMarker"><Flag />Marker</button>
  <div class="split needs-control" :class="{ idle: !logging.active }">
    <!-- One button for both, so that it keeps the focus. -->
    <button
      :class="logging.active ? 'danger' : 'primary'"
      :aria-busy="logging.isBusy"
      @click="logging.active ? logging.stop() : logging.start()"
    >
      <component :is="logging.active ? Square : Circle" class="solid" />{{ logging.active ? 'Stop logging' : 'Log' }}
    </button>
    <button
      v-if="!logging.active"
      class="primary more"
      aria-label="Log with options"
      title="Log with options"
      @click="choosingOptions = true"
    >
      <ChevronDown />
    </button>
  </div>
  <LogOptionsDialog v-if="choosingOptions" @close="choosingOptions = false" />
  <MarkerDialog v-if="markerTimeMs !== undefined" :time-ms="markerTimeMs" @close="markerTimeMs = undefined" />
</template>

<style scoped>
.split {
  display: flex;
  gap: 1px;
}
.idle > :first-child {
  border-radius: 6px 0 0 6px;
}
.more {
  padding: 0 6px;
  border-radius: 0 6px 6px 0;
}
[aria-busy='true'] {
  cursor: progress;
}
</style>
