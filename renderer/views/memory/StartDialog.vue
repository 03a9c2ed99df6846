<script setup lang="ts">
import { computed, ref } from 'vue';
import { messageOf } from '@shared/errors';
import type { RecordingLimits } from '@shared/memory';
import { formatDuration } from '@shared/time';
import MessageBar from '../../ui/MessageBar.vue';
import ModalDialog from '../../ui/ModalDialog.vue';
import { counted } from '../../ui/number-text';
import { memoryClient } from './client';

const { instrumentId } = defineProps<{ instrumentId: string; limits: RecordingLimits }>();
const emit = defineEmits<{ close: []; warning: [message: string | undefined] }>();
const name = ref('');
const intervalSeconds = ref(1);
const durationMinutes = ref(60);
const problem = ref<string>();
const sending = ref(false);

const outcome = computed(() => {
  const count = Math.ceil((durationMinutes.value * 60) / intervalSeconds.value);
  return count > 0 && count < Infinity
    ? `${counted(count, 'sample')} in ${formatDuration(durationMinutes.value * 60_000)}.`
    : '';
});

async function start(): Promise<void> {
  const plan = {
    name: name.value,
    intervalSeconds: intervalSeconds.value,
    durationSeconds: durationMinutes.value * 60,
  };
  [problem.value, sending.value] = [undefined, true];
  try {
    emit('warning', (await memoryClient.startRecording({ instrumentId, ...plan })) ?? undefined);
    emit('close');
  } catch (error) {
    problem.value = messageOf(error);
  }
  sending.value = false;
}
</script>

<template>
  <ModalDialog title="Start a recording on the meter" @close="emit('close')" @submit="sending || start()">
    <label class="field"
      >Name
      <input
        v-model.trim="name"
        required
        :maxlength="limits.nameLength"
        :placeholder="`Up to ${limits.nameLength} characters`"
    /></label>
    <div class="row">
      <label class="field grow">
        Interval (seconds)
        <input v-model="intervalSeconds" type="number" required min="1" :max="limits.maxIntervalSeconds" />
      </label>
      <label class="field grow">
        Duration (minutes)
        <input v-model="durationMinutes" type="number" required min="1" :max="limits.maxDurationSeconds / 60" />
      </label>
    </div>
    <p class="muted">{{ outcome }} The meter goes on recording when the cable is unplugged.</p>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary">Start</button>
    </template>
  </ModalDialog>
</template>
