<!-- Open while it is mounted: use it with v-if. Enter submits, Escape closes. -->
<script setup lang="ts">
import { X } from '@lucide/vue';
import { onBeforeUnmount, onMounted, useId, useTemplateRef } from 'vue';

const { width = 440 } = defineProps<{ title: string; width?: number }>();
const emit = defineEmits<{ close: []; submit: [] }>();
const dialog = useTemplateRef('dialog');
const titleId = useId();

onMounted(() => dialog.value?.showModal());
// Closing, unlike removing, gives the focus back.
onBeforeUnmount(() => dialog.value?.close());
</script>

<template>
  <dialog ref="dialog" :aria-labelledby="titleId" :style="{ width: `${width}px` }" @cancel.self.prevent="emit('close')">
    <form @submit.prevent="emit('submit')">
      <h2 :id="titleId">{{ title }}</h2>
      <div class="body stack"><slot /></div>
      <div v-if="$slots.actions" class="actions row"><slot name="actions" /></div>
      <button type="button" class="icon close" aria-label="Close" @click="emit('close')"><X /></button>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  max-width: calc(100vw - 20px);
  max-height: none;
  padding: 0;
  border: 1px solid var(--line);
  border-radius: 12px;
  background: var(--surface);
  color: var(--text);
  box-shadow: var(--shadow);
}
dialog::backdrop {
  background: rgb(8 12 16 / 50%);
}
form {
  display: flex;
  flex-direction: column;
  max-height: calc(100vh - 24px);
}
h2 {
  padding: 16px 52px 8px 18px;
  font-size: 16px;
  overflow-wrap: anywhere;
}
.body {
  padding: 4px 18px 16px;
  overflow: auto;
}
.actions {
  justify-content: flex-end;
  padding: 12px 18px;
  border-top: 1px solid var(--line);
}
.close {
  position: absolute;
  top: 12px;
  right: 12px;
}
</style>
