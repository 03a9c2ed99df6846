<!-- Asks what an ambiguous table leaves open. The importer's message names the options that would settle it. -->
<script setup lang="ts">
import { ref } from 'vue';
import ModalDialog from '../../ui/ModalDialog.vue';

const { message } = defineProps<{ fileName: string; message: string }>();
const emit = defineEmits<{ answer: [options: Record<string, string>]; close: [] }>();

const LABELS: Readonly<Record<string, string>> = {
  'dates=dmy': 'Day first: 01/02 is 1 February',
  'dates=mdy': 'Month first: 01/02 is 2 January',
  'dates=ymd': 'Year first: 26-01-02 is 2 January 2026',
  'decimal=comma': 'Decimal comma: 1,234 is a little over one',
  'decimal=point': 'Decimal point: 1.234 is a little over one',
  'time=serial': "A spreadsheet's dates",
  'time=ms': 'Elapsed milliseconds',
  'time=s': 'Elapsed seconds',
  'time=min': 'Elapsed minutes',
  'time=h': 'Elapsed hours',
  'encoding=utf-8': 'UTF-8, with some damaged characters',
  'encoding=windows-1252': 'Windows-1252 (Western)',
  'zone=local': "Times without a zone are in the bench computer's zone",
};

const choices = Object.entries(LABELS).filter(([option]) => new RegExp(`\\b${option}\\b`).test(message));
const cause = message.replace(/ (Import with|Name one) .*$/, '');
const chosen = ref('');
const interval = ref('');

function submit(): void {
  const [key = '', value = ''] = choices.length > 0 ? chosen.value.split('=') : ['interval', `${interval.value}s`];
  emit('answer', { [key]: value });
}
</script>

<template>
  <ModalDialog :title="`Import ${fileName}`" @close="emit('close')" @submit="submit">
    <p>{{ cause }}</p>
    <label v-for="[option, label] in choices" :key="option" class="check">
      <input v-model="chosen" type="radio" name="answer" :value="option" required />{{ label }}
    </label>
    <label v-if="choices.length === 0" class="field">
      Seconds between rows <input v-model="interval" type="number" min="0.001" step="0.001" required />
    </label>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary">Import</button>
    </template>
  </ModalDialog>
</template>
