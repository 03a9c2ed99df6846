<!-- In every view: sounds and shows breaches, and holds the dialog. -->
<script setup lang="ts">
import { computed, defineAsyncComponent } from 'vue';
import { describeLimit } from '@shared/limits';
import { formatLocalTime } from '@shared/time';
import { host } from '../host/api';
import { useInstruments } from '../instruments/store';
import { playTune } from '../readout/tones';
import { attempt } from '../ui/feedback';
import MessageBar from '../ui/MessageBar.vue';
import { useSharing } from '../views/sharing/store';
import { limitsClient, useLimits } from './store';

const LimitDialog = defineAsyncComponent(() => import('./LimitDialog.vue'));
const instruments = useInstruments();
const sharing = useSharing();
const limits = useLimits();

const breaches = computed(() => limits.all.flatMap(({ breach }) => breach ?? []));
const orphans = computed(() =>
  limits.all.filter(
    ({ source }) => instruments.isLoaded && !instruments.all.some(({ id }) => id === source.instrumentId),
  ),
);

limitsClient.on('breached', ({ limitId, message, actions }) => {
  if (actions.includes('sound')) playTune('alarm');
  // The desktop host notifies by itself.
  const mayNotify = host.kind === 'web' && globalThis.Notification?.permission === 'granted';
  if (actions.includes('notify') && mayNotify) new Notification(message, { tag: limitId });
});
</script>

<template>
  <MessageBar
    v-for="{ limitId, message, timeMs } in breaches"
    :key="limitId"
    tone="danger"
    :dismissible="!sharing.isViewOnly"
    @dismiss="attempt(() => limitsClient.dismiss(limitId))"
  >
    <strong>{{ message }}</strong> at {{ formatLocalTime(timeMs).slice(0, 19).replace('T', ' ') }}
  </MessageBar>
  <MessageBar v-for="limit in orphans" :key="limit.id" tone="warning">
    The instrument of the limit “{{ describeLimit(limit) }}” is no longer on the bench.
    <template #actions>
      <button class="needs-control" @click="limits.editing = { limit }">Choose another</button>
      <button class="needs-control" @click="attempt(() => limitsClient.remove(limit.id))">Remove limit</button>
    </template>
  </MessageBar>
  <Teleport v-if="limits.editing" to="body">
    <LimitDialog :edited="limits.editing.limit" @close="limits.editing = undefined" />
  </Teleport>
</template>
