<script setup lang="ts">
import { X } from '@lucide/vue';
import { onBeforeUnmount, onMounted, useTemplateRef } from 'vue';
import LargeReadout from './LargeReadout.vue';

defineProps<{ instrumentId: string }>();
const emit = defineEmits<{ close: [] }>();
const dialog = useTemplateRef('dialog');
const screen = useTemplateRef('screen');

onMounted(() => {
  dialog.value?.showModal();
  // Where the browser refuses, as on an iPhone, the readout still fills the page.
  screen.value?.requestFullscreen?.().catch(() => {});
});
onBeforeUnmount(() => dialog.value?.close());

function closeUnlessFullScreen(): void {
  if (!document.fullscreenElement) emit('close');
}
</script>

<template>
  <dialog ref="dialog" aria-label="Full-screen readout" @cancel.prevent="emit('close')" @keydown.esc="emit('close')">
    <div ref="screen" @fullscreenchange="closeUnlessFullScreen">
      <LargeReadout :instrument-id="instrumentId">
        <button class="icon" aria-label="Close" title="Close (Esc)" @click="emit('close')"><X /></button>
      </LargeReadout>
    </div>
  </dialog>
</template>

<style scoped>
dialog,
div {
  width: 100%;
  max-width: none;
  height: 100%;
  max-height: none;
  padding: 0;
  border: 0;
}
</style>
