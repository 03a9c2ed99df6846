<script setup lang="ts">
import { computed, nextTick, ref, useId, watch } from 'vue';
import type { DriverInfo } from '@shared/instrument';
import { searchModels } from './model-search';

const { drivers, cable } = defineProps<{ drivers: readonly DriverInfo[]; cable?: string }>();
const chosen = defineModel<DriverInfo>();
const query = ref('');
const listId = useId();
const matches = computed(() => searchModels(drivers, query.value, cable));

watch([query, () => drivers], ([text], [earlierText]) => {
  if (text || earlierText) chosen.value = text.trim() ? matches.value[0] : undefined;
});
watch(chosen, async (driver) => {
  await nextTick();
  document.getElementById(`${listId}-${driver?.id}`)?.scrollIntoView({ block: 'nearest' });
});

function step(by: number): void {
  chosen.value = matches.value[matches.value.findIndex(({ id }) => id === chosen.value?.id) + by] ?? chosen.value;
}
</script>

<template>
  <div class="picker">
    <label class="field">
      Model
      <input
        v-model="query"
        role="combobox"
        aria-expanded="true"
        :aria-controls="listId"
        :aria-activedescendant="chosen && `${listId}-${chosen.id}`"
        :placeholder="`Search ${drivers.length} models`"
        @keydown.down.prevent="step(1)"
        @keydown.up.prevent="step(-1)"
      />
    </label>
    <div :id="listId" class="scroll-box options" role="listbox" aria-label="Matches">
      <div
        v-for="driver in matches"
        :id="`${listId}-${driver.id}`"
        :key="driver.id"
        role="option"
        :aria-selected="driver.id === chosen?.id"
        @click="chosen = driver"
      >
        <span class="muted">{{ driver.vendor }}</span> {{ driver.model }}
      </div>
      <div v-if="matches.length === 0" role="option" aria-disabled="true" class="muted">
        Nothing matches. Try part of the name, or Identify.
      </div>
    </div>
  </div>
</template>

<style scoped>
.picker {
  display: grid;
  gap: 6px;
  align-content: start;
}
.options {
  height: min(196px, 30vw);
}
[role='option'] {
  padding: 4px 10px;
  cursor: pointer;
}
[role='option']:hover {
  background: var(--sunken);
}
[role='option'][aria-selected='true'] {
  background: var(--accent-soft);
  font-weight: 600;
}
</style>
