<!-- A positive amount and its unit, as whole milliseconds. -->
<script setup lang="ts">
import { ref, watchEffect } from 'vue';

const UNITS_MS = { seconds: 1000, minutes: 60_000, hours: 3_600_000, days: 86_400_000 };

const { label } = defineProps<{ label: string }>();
const durationMs = defineModel<number>({ required: true });
const sizesMs = Object.values(UNITS_MS);
const unitMs = ref(sizesMs.filter((sizeMs) => durationMs.value % sizeMs === 0).at(-1) ?? UNITS_MS.seconds);
const amount = ref(durationMs.value / unitMs.value);

watchEffect(() => (durationMs.value = Math.round(amount.value * unitMs.value)));
</script>

<template>
  <input v-model.number="amount" type="number" min="0.001" max="1000000" step="any" required :aria-label="label" />
  <select v-model="unitMs" :aria-label="`${label}: unit`">
    <option v-for="(sizeMs, name) in UNITS_MS" :key="name" :value="sizeMs">{{ name }}</option>
  </select>
</template>

<style scoped>
input {
  width: 76px;
}
</style>
