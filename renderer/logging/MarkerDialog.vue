<script setup lang="ts">
import { ref } from 'vue';
import { messageOf } from '@shared/errors';
import { formatLocalTime } from '@shared/time';
import { toast } from '../ui/feedback';
import MessageBar from '../ui/MessageBar.vue';
import ModalDialog from '../ui/ModalDialog.vue';
import { loggingClient } from './store';

const { timeMs } = defineProps<{ timeMs: number }>();
const emit = defineEmits<{ close: [] }>();
const text = ref('');
const problem = ref<string>();
const isSending = ref(false);

async function add(): Promise<void> {
  isSending.value = true;
  try {
    await loggingClient.addMarker({ timeMs, text: text.value || 'Marker' });
    toast('Marker added.');
    emit('close');
  } catch (error) {
    problem.value = messageOf(error);
  }
  isSending.value = false;
}
</script>

<template>
  <ModalDialog :title="`Marker at ${formatLocalTime(timeMs).slice(11, 19)}`" @close="emit('close')" @submit="add">
    <label class="field">What happened <input v-model.trim="text" maxlength="1000" placeholder="Marker" /></label>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary" :disabled="isSending">Add marker</button>
    </template>
  </ModalDialog>
</template>
