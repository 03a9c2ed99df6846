<!-- A view's title, its `actions`, and its content in a column that fills the window. -->
<script setup lang="ts">
defineProps<{ title: string }>();
</script>

<template>
  <div class="view">
    <header class="row">
      <h1 class="clip">{{ title }}</h1>
      <slot name="actions" />
    </header>
    <slot />
  </div>
</template>

<style scoped>
.view {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 12px;
  min-height: 0;
  padding: 12px 16px 16px;
  overflow: auto;
}
header {
  min-height: 32px;
  flex: none;
}
h1 {
  margin-right: auto;
}
@media (max-width: 700px) {
  .view {
    padding: 10px;
  }
}
</style>
