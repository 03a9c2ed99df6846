<!-- The control for one declared option. It reports a text when it is entered, not at every key. -->
<script setup lang="ts">
import { computed, ref, useId, watch } from 'vue';
import type { OptionDeclaration } from '@shared/signals';

const props = defineProps<{ option: OptionDeclaration; value?: string }>();
const emit = defineEmits<{ change: [value: string] }>();
const id = useId();
const current = computed(() => props.value ?? String(props.option.default));
const draft = ref(current.value);
watch(current, (value) => (draft.value = value));

const isSwitch = computed(() => props.option.choices?.join() === 'yes,no');
const report = (): void => emit('change', draft.value.trim() || String(props.option.default));
</script>

<template>
  <label v-if="isSwitch" class="check">
    <input v-model="draft" type="checkbox" true-value="yes" false-value="no" @change="report" /> {{ option.label }}
  </label>
  <div v-else class="field" :class="{ wide: option.suggestions || option.label.length > 17 }">
    <label :for="id">{{ option.label }}</label>
    <select v-if="option.choices" :id="id" v-model="draft" @change="report">
      <option v-for="choice in option.choices" :key="choice" :value="String(choice)">{{ choice }}</option>
    </select>
    <input
      v-else
      :id="id"
      v-model="draft"
      :list="option.suggestions && `${id}-list`"
      spellcheck="false"
      @change="report"
    />
    <datalist v-if="option.suggestions" :id="`${id}-list`">
      <option v-for="suggestion in option.suggestions" :key="suggestion" :value="suggestion" />
    </datalist>
  </div>
</template>

<style scoped>
.field {
  gap: 2px;
}
.field label {
  color: var(--muted);
  font-size: 12px;
}
.check,
.wide {
  grid-column: 1 / -1;
}
</style>
