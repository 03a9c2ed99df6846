<script setup lang="ts" generic="Value extends string | number">
defineProps<{ label: string; options: readonly { value: Value; label: string }[] }>();
const chosen = defineModel<Value>();
</script>

<template>
  <div class="segments" role="group" :aria-label="label">
    <button
      v-for="option in options"
      :key="option.value"
      type="button"
      :aria-pressed="option.value === chosen"
      @click="chosen = option.value"
    >
      {{ option.label }}
    </button>
  </div>
</template>

<style scoped>
.segments {
  display: inline-flex;
  flex-wrap: wrap;
  padding: 2px;
  border-radius: 7px;
  background: var(--sunken);
}
.segments button {
  min-height: 26px;
  padding: 0 9px;
  border-color: transparent;
  background: none;
  color: var(--muted);
}
.segments button[aria-pressed='true'],
.segments button[aria-pressed='true']:hover:enabled {
  border-color: var(--line);
  background: var(--surface);
  color: var(--text);
  font-weight: 600;
}
</style>
