<!-- Says what to do next; the `actions` slot holds the buttons that do it. -->
<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; title: string }>();
</script>

<template>
  <div class="empty">
    <component :is="icon" class="picture" />
    <h2>{{ title }}</h2>
    <p class="muted"><slot /></p>
    <div v-if="$slots.actions" class="row"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex-direction: column;
  gap: 10px;
  align-items: center;
  max-width: 480px;
  margin: auto;
  padding: 24px;
  text-align: center;
}
.empty .picture {
  width: 40px;
  height: 40px;
  color: var(--muted);
  stroke-width: 1.4;
}
h2 {
  font-size: 17px;
}
p {
  text-wrap: balance;
}
.row {
  justify-content: center;
  margin-top: 6px;
}
</style>
