<script setup lang="ts">
import { encode } from 'uqr';
import { computed } from 'vue';

const { text } = defineProps<{ text: string; label: string }>();

const code = computed(() => {
  const { size, data } = encode(text, { border: 4 });
  const squares = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return { size, path: squares.join('') };
});
</script>

<template>
  <svg role="img" :aria-label="label" :viewBox="`0 0 ${code.size} ${code.size}`" shape-rendering="crispEdges">
    <path :d="code.path" />
  </svg>
</template>

<style scoped>
/* Black on white in both themes: not every camera reads the inverse. */
svg {
  flex: none;
  width: 164px;
  height: 164px;
  border-radius: 6px;
  outline: 1px solid var(--line);
  background: #fff;
}
</style>
