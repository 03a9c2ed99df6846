<script setup lang="ts">
import { ref } from 'vue';
import { messageOf } from '@shared/errors';
import type { InstrumentStatus } from '@shared/instrument';
import MessageBar from '../ui/MessageBar.vue';
import ModalDialog from '../ui/ModalDialog.vue';
import { instrumentsClient } from './store';

const { instrument } = defineProps<{ instrument: InstrumentStatus }>();
const emit = defineEmits<{ close: [] }>();
const name = ref(instrument.name);
const problem = ref<string>();

function rename(): void {
  instrumentsClient.rename({ id: instrument.id, name: name.value }).then(
    () => emit('close'),
    (error) => (problem.value = messageOf(error)),
  );
}
</script>

<template>
  <ModalDialog title="Rename instrument" @close="emit('close')" @submit="rename">
    <label class="field">Name <input v-model.trim="name" required maxlength="80" /></label>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary">Rename</button>
    </template>
  </ModalDialog>
</template>
