<script setup lang="ts">
import { ref } from 'vue';
import type { LogDetails } from '@shared/api/logs';
import { messageOf } from '@shared/errors';
import MessageBar from '../../ui/MessageBar.vue';
import ModalDialog from '../../ui/ModalDialog.vue';
import { logsClient } from './client';

const { id, details } = defineProps<{ id: string; details: LogDetails }>();
const emit = defineEmits<{ close: [] }>();
const name = ref(details.name);
const notes = ref(details.notes);
const problem = ref<string>();

function save(): void {
  logsClient.edit({ id, edit: { type: 'describe', name: name.value, notes: notes.value } }).then(
    () => emit('close'),
    (error) => (problem.value = messageOf(error)),
  );
}
</script>

<template>
  <ModalDialog title="Name and notes" @close="emit('close')" @submit="save">
    <label class="field">Name <input v-model.trim="name" required maxlength="200" /></label>
    <label class="field">Notes <textarea v-model="notes" rows="6" maxlength="100000" /></label>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary">Save</button>
    </template>
  </ModalDialog>
</template>
