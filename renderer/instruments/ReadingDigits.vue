<!-- A reading as the meter shows it. Its size follows the font size of its parent. -->
<script setup lang="ts">
import { computed } from 'vue';
import type { Measurement } from '@shared/reading';

/** A handheld's five digits and point. Longer readings shrink into the same width, with room for a sign. */
const USUAL_LENGTH = 6;

const { reading } = defineProps<{ reading?: Measurement; stale?: boolean }>();

const parts = computed(() => {
  const [digits = '', ...unit] = (reading?.display ?? '----').split(' ');
  const scale = Math.min(1, (USUAL_LENGTH + 1) / (digits.replace('-', '').length + 1));
  return { digits, unit: unit.join(' '), style: { fontSize: `${scale}em` } };
});
</script>

<template>
  <div class="reading digits" :class="{ stale }">
    <span class="value" :style="parts.style">{{ parts.digits }}</span> <span class="unit">{{ parts.unit }}</span>
  </div>
</template>

<style scoped>
.reading {
  font-weight: 600;
  line-height: 1.1;
  text-align: right;
  white-space: nowrap;
}
.value {
  letter-spacing: -0.02em;
}
/* A fixed width, so that the digits stay put when the prefix changes. */
.unit {
  display: inline-block;
  min-width: 2.1em;
  margin-left: -0.2em;
  font-size: 0.5em;
  text-align: left;
}
.stale {
  color: var(--muted);
  font-weight: 300;
}
</style>
