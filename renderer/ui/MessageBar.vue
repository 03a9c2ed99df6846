<script setup lang="ts">
import { CircleAlert, Info, TriangleAlert, X } from '@lucide/vue';

const { tone = 'info' } = defineProps<{ tone?: 'info' | 'warning' | 'danger'; dismissible?: boolean }>();
defineEmits<{ dismiss: [] }>();

const ICONS = { info: Info, warning: TriangleAlert, danger: CircleAlert };
</script>

<template>
  <div class="message" :class="tone" :role="tone === 'danger' ? 'alert' : 'status'">
    <component :is="ICONS[tone]" class="mark" />
    <div class="row grow">
      <div class="text"><slot /></div>
      <slot name="actions" />
    </div>
    <button v-if="dismissible" type="button" class="icon" aria-label="Dismiss" @click="$emit('dismiss')"><X /></button>
  </div>
</template>

<style scoped>
.message {
  --tone: var(--accent);
  display: flex;
  flex: none;
  gap: 8px;
  align-items: center;
  min-height: 38px;
  padding: 4px 6px 4px 10px;
  border-radius: var(--radius);
  background: var(--accent-soft);
}
.warning {
  --tone: var(--warning);
  background: var(--warning-soft);
}
.danger {
  --tone: var(--danger);
  background: var(--danger-soft);
}
.mark {
  color: var(--tone);
}
.text {
  flex: 1 1 160px;
  overflow-wrap: anywhere;
}
</style>
