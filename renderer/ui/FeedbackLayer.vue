<!-- Shows what feedback.ts holds. Each page that uses it has one. -->
<script setup lang="ts">
import { dismissToast, openQuestion, toasts, type Toast } from './feedback';
import MessageBar from './MessageBar.vue';
import ModalDialog from './ModalDialog.vue';

function act(toast: Toast): void {
  dismissToast(toast);
  toast.action?.run();
}
</script>

<template>
  <div class="toasts" aria-live="polite">
    <MessageBar
      v-for="toast in toasts"
      :key="toast.message"
      :tone="toast.tone"
      dismissible
      @dismiss="dismissToast(toast)"
    >
      {{ toast.message }}
      <template v-if="toast.action" #actions>
        <button @click="act(toast)">{{ toast.action.label }}</button>
      </template>
    </MessageBar>
  </div>
  <ModalDialog
    v-if="openQuestion"
    :title="openQuestion.title"
    @close="openQuestion.answer(false)"
    @submit="openQuestion.answer(true)"
  >
    <p class="question">{{ openQuestion.message }}</p>
    <template #actions>
      <button type="button" @click="openQuestion.answer(false)">Cancel</button>
      <button :class="openQuestion.danger ? 'danger' : 'primary'">{{ openQuestion.confirmLabel }}</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.toasts {
  position: fixed;
  right: 16px;
  bottom: 16px;
  z-index: 10;
  display: grid;
  gap: 8px;
  width: min(420px, 100vw - 32px);
}
.toasts > * {
  box-shadow: var(--shadow);
}
.question {
  white-space: pre-line;
}
</style>
