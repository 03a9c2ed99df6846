<!-- One way of sharing: its title and purpose, its `actions`, and its content. -->
<script setup lang="ts">
import type { Component } from 'vue';

defineProps<{ icon: Component; title: string; purpose: string }>();
</script>

<template>
  <section class="panel stack" :aria-label="title">
    <header class="row">
      <component :is="icon" class="mark" />
      <div class="titles">
        <h2>{{ title }}</h2>
        <p class="muted">{{ purpose }}</p>
      </div>
      <slot name="actions" />
    </header>
    <slot />
  </section>
</template>

<style scoped>
section {
  padding: 14px 16px;
  overflow-wrap: anywhere;
}
header {
  gap: 8px 12px;
}
header .mark {
  width: 22px;
  height: 22px;
  color: var(--muted);
}
.titles {
  flex: 1 1 170px;
}
</style>
