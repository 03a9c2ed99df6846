<!-- A button that drops down the buttons in its slot. The `trigger` slot replaces the three dots. -->
<script setup lang="ts">
import { Ellipsis } from '@lucide/vue';
import { ref, useId, useTemplateRef } from 'vue';

defineOptions({ inheritAttrs: false });
defineProps<{ label: string }>();
const id = useId();
const menu = useTemplateRef('menu');
const place = ref<Record<string, string>>({});

function placeBeside({ currentTarget }: MouseEvent): void {
  const { top, bottom, right } = (currentTarget as HTMLElement).getBoundingClientRect();
  const vertical: Record<string, string> =
    bottom < innerHeight * 0.6 ? { top: `${bottom + 4}px` } : { bottom: `${innerHeight - top + 4}px` };
  place.value = { ...vertical, ...(right > 240 ? { right: `${innerWidth - right}px` } : { left: '8px' }) };
}

function stepThroughItems(event: KeyboardEvent): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const buttons = menu.value?.querySelectorAll<HTMLElement>('button:enabled') ?? [];
  const items = [...buttons].filter((item) => item.offsetWidth > 0);
  if (!step || items.length === 0) return;
  event.preventDefault();
  const index = items.indexOf(event.target as HTMLElement);
  items.at(index < 0 ? Math.min(0, step) : (index + step) % items.length)?.focus();
}

/** A closed menu hides all that is in it, so an item that opens a dialog wraps it in <Teleport to="body">. */
function closeAfterChoice({ target }: MouseEvent): void {
  if ((target as HTMLElement).closest('button')) menu.value?.hidePopover();
}
</script>

<template>
  <button
    v-bind="$attrs"
    type="button"
    :class="{ icon: !$slots.trigger }"
    :aria-label="label"
    :title="label"
    :popovertarget="id"
    @click="placeBeside"
    @keydown="stepThroughItems"
  >
    <slot name="trigger"><Ellipsis /></slot>
  </button>
  <div
    :id="id"
    ref="menu"
    class="menu"
    popover="auto"
    :style="place"
    @click.capture="closeAfterChoice"
    @keydown="stepThroughItems"
  >
    <slot />
  </div>
</template>

<style scoped>
.menu {
  inset: auto;
  min-width: 190px;
  margin: 0;
  padding: 4px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
  background: var(--surface);
  color: var(--text);
  box-shadow: var(--shadow);
}
.menu > :deep(button) {
  display: flex;
  gap: 8px;
  justify-content: flex-start;
  width: 100%;
  border-color: transparent;
  font-weight: 400;
}
</style>
