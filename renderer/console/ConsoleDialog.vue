<script setup lang="ts">
import { Copy, TriangleAlert } from '@lucide/vue';
import { onMounted, ref, useTemplateRef, watch } from 'vue';
import type { InstrumentStatus } from '@shared/instrument';
import { copyText } from '../ui/feedback';
import ModalDialog from '../ui/ModalDialog.vue';
import { countText } from '../ui/number-text';
import { sendCommand, transcriptOf } from './transcript';

const SHOWN_CHARACTERS = 2000;

const { instrument } = defineProps<{ instrument: InstrumentStatus }>();
defineEmits<{ close: [] }>();
const entries = transcriptOf(instrument.id);
const log = useTemplateRef('log');
const field = useTemplateRef('field');
const typed = ref('');
/** How far Up has gone back, and what had been typed before that. */
let recalled = { steps: 0, draft: '' };

const showNewest = (): void => log.value?.scrollTo(0, log.value.scrollHeight);
watch(entries, showNewest, { flush: 'post' });
onMounted(() => {
  showNewest();
  field.value?.focus();
});

function send(): void {
  if (typed.value.trim()) void sendCommand(instrument.id, typed.value.trim());
  typed.value = '';
  recalled.steps = 0;
  field.value?.focus();
}

function recall(step: number): void {
  const steps = Math.max(0, Math.min(recalled.steps + step, entries.length));
  recalled = { steps, draft: recalled.steps === 0 ? typed.value : recalled.draft };
  typed.value = entries[entries.length - steps]?.command ?? recalled.draft;
}
</script>

<template>
  <ModalDialog :title="`Console of ${instrument.name}`" :width="720" @close="$emit('close')" @submit="send">
    <div ref="log" class="scroll-box log" tabindex="0" role="log" aria-label="Commands and answers">
      <p v-if="entries.length === 0" class="muted">
        Type a SCPI command below, such as <code>*IDN?</code>, and press Enter. Up and Down recall earlier ones.
      </p>
      <div v-for="{ id, command, state, text } in entries" :key="id" class="entry">
        <code class="command">{{ command }}</code>
        <p v-if="state === 'failed'" class="failure"><TriangleAlert />{{ text }}</p>
        <p v-else-if="!text" class="muted">{{ state === 'waiting' ? 'Waiting…' : 'Sent.' }}</p>
        <p v-else>
          <code>{{ text.slice(0, SHOWN_CHARACTERS) }}{{ text.length > SHOWN_CHARACTERS ? '…' : '' }}</code>
          <button v-if="text.length > SHOWN_CHARACTERS" type="button" @click="copyText(text)">
            <Copy />Copy all {{ countText(text.length) }} characters
          </button>
        </p>
      </div>
    </div>
    <template #actions>
      <input
        ref="field"
        v-model="typed"
        class="grow"
        aria-label="Command"
        placeholder="*IDN?"
        maxlength="4096"
        autocomplete="off"
        autocapitalize="off"
        spellcheck="false"
        @keydown.up.prevent="recall(1)"
        @keydown.down.prevent="recall(-1)"
      />
      <button type="submit" class="primary">Send</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.log {
  height: 340px;
  padding: 10px 12px;
  overflow-wrap: anywhere;
}
.entry + .entry {
  margin-top: 8px;
}
.entry p {
  padding-left: 16px;
}
.command {
  font-weight: 600;
}
.command::before {
  display: inline-block;
  width: 16px;
  content: '›';
}
.failure {
  display: flex;
  gap: 6px;
  color: var(--danger);
}
.failure svg {
  flex: none;
  margin-top: 2px;
}
</style>
