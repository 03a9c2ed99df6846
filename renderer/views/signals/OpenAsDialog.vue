<!-- The window's -I: reads the chosen file again, in a stated format or with options. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import type { OptionDeclaration } from '@shared/signals';
import ModalDialog from '../../ui/ModalDialog.vue';
import OptionField from './OptionField.vue';
import { useSignals, type OpenAs } from './store';

const FOR_ANY_FORMAT: Record<string, OptionDeclaration> = { samplerate: { label: 'Sample rate in Hz', default: 0 } };

const { file, earlier } = defineProps<{ file: File; earlier: OpenAs }>();
const emit = defineEmits<{ close: [] }>();
const signals = useSignals();
const format = ref(earlier.format);
const values = ref({ ...earlier.options });
const declared = computed(
  () => signals.catalog?.inputs.find(({ id }) => id === format.value)?.options ?? FOR_ANY_FORMAT,
);

function open(): void {
  const options = Object.fromEntries(Object.entries(values.value).filter(([id]) => id in declared.value));
  void signals.open(file, { format: format.value, options });
  emit('close');
}
</script>

<template>
  <ModalDialog :title="`Open ${file.name}`" @close="emit('close')" @submit="open">
    <label class="field">
      Format
      <select v-model="format">
        <option value="">Detect it</option>
        <option v-for="{ id, description } in signals.catalog?.inputs" :key="id" :value="id">{{ description }}</option>
      </select>
    </label>
    <div class="fields">
      <OptionField
        v-for="(option, id) in declared"
        :key="id"
        :option
        :value="values[id]"
        @change="values[id] = $event"
      />
    </div>
    <p class="muted">A rate may be written as 24M or 500k. With 0, the file's own is used.</p>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary">Open</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 8px;
}
</style>
