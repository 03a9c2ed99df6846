<script setup lang="ts">
import { countText } from '../../ui/number-text';

defineProps<{ counts: Record<string, string | number> }>();
</script>

<template>
  <dl class="digits">
    <div v-for="(value, label) in counts" :key="label">
      <dt class="muted">{{ label }}</dt>
      <dd>{{ typeof value === 'number' ? countText(value) : value }}</dd>
    </div>
  </dl>
</template>

<style scoped>
dl {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(140px, 1fr));
  gap: 6px 16px;
}
dt {
  font-size: 12px;
}
dd {
  font-weight: 600;
}
</style>
