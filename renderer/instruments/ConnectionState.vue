<script setup lang="ts">
import { computed } from 'vue';
import type { InstrumentStatus } from '@shared/instrument';
import { isConnected } from '../host/api';

const { instrument } = defineProps<{ instrument: InstrumentStatus }>();

const STATES = {
  connecting: ['Connecting', ''],
  live: ['Live', 'good'],
  waiting: ['No data', 'warning'],
  disconnected: ['Offline', 'danger'],
  ended: ['Ended', ''],
} as const;

const shown = computed(() => {
  if (!isConnected.value) return ['Unknown', ''];
  return instrument.state === 'waiting' && instrument.problem?.code === 'busy'
    ? ['Busy', '']
    : STATES[instrument.state];
});
</script>

<template>
  <span class="badge" :class="shown[1]">{{ shown[0] }}</span>
</template>
