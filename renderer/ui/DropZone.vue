<!-- Takes a file that is dropped anywhere on its content. -->
<script setup lang="ts">
import { ref } from 'vue';

defineProps<{ hint: string }>();
const emit = defineEmits<{ file: [file: File] }>();
const hovering = ref(false);

function onDrop({ dataTransfer }: DragEvent): void {
  hovering.value = false;
  for (const file of dataTransfer?.files ?? []) emit('file', file);
}
</script>

<template>
  <div
    class="zone"
    @dragover.prevent="hovering = $event.dataTransfer?.types.includes('Files') ?? false"
    @drop.prevent="onDrop"
  >
    <slot />
    <div v-if="hovering" class="hint" @dragleave="hovering = false">{{ hint }}</div>
  </div>
</template>

<style scoped>
.zone {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.hint {
  position: absolute;
  inset: 8px;
  z-index: 5;
  display: grid;
  place-content: center;
  border: 2px dashed var(--accent);
  border-radius: var(--radius);
  background: var(--accent-soft);
  font-size: 16px;
  opacity: 0.95;
}
</style>
