<script setup lang="ts">
import { computed } from 'vue';
import { describeLimit, type LimitStatus } from '@shared/limits';
import { MAIN_CHANNEL } from '@shared/reading';
import { useSharing } from '../views/sharing/store';
import { useLimits } from './store';

const { limit } = defineProps<{ limit: LimitStatus }>();
const sharing = useSharing();
const limits = useLimits();

const STATES = {
  off: ['Off', ''],
  waiting: ['Not checked', 'warning'],
  ok: ['OK', 'good'],
  pending: ['Delay', 'warning'],
  breached: ['Breached', 'danger'],
} as const;

const text = computed(() => {
  const channel = limit.source.channel === MAIN_CHANNEL ? '' : `${limit.source.channel} `;
  const log = limit.actions.includes('stop-log')
    ? 'Stop log'
    : limit.actions.includes('start-log')
      ? 'Start log'
      : 'Alert';
  return `${log} if ${channel}${describeLimit(limit)}`;
});
</script>

<template>
  <button class="quiet" title="Edit this limit" :disabled="sharing.isViewOnly" @click="limits.editing = { limit }">
    <span class="clip grow">{{ text }}</span>
    <span class="badge" :class="STATES[limit.state][1]">{{ STATES[limit.state][0] }}</span>
  </button>
</template>

<style scoped>
button {
  min-height: 24px;
  margin: 0 -6px;
  padding: 0 6px;
  font-weight: 400;
  text-align: left;
  opacity: 1;
}
</style>
