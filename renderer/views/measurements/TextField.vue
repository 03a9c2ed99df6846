<!-- Text that is saved on Enter or on leaving it. What is being typed survives changes from the bench. -->
<script setup lang="ts">
import { onBeforeUnmount, ref } from 'vue';
import { attempt } from '../../ui/feedback';
import { useSharing } from '../sharing/store';

const props = defineProps<{ text: string; save: (text: string) => Promise<void>; required?: boolean }>();
const sharing = useSharing();
const draft = ref<string>();

function commit(): void {
  const typed = draft.value?.trim();
  draft.value = undefined;
  if (typed !== undefined && typed !== props.text && (typed || !props.required)) void attempt(() => props.save(typed));
}

onBeforeUnmount(commit);

const fieldOf = ({ target }: Event): HTMLInputElement => target as HTMLInputElement;
</script>

<template>
  <input
    :readonly="sharing.isViewOnly"
    :value="draft ?? text"
    @input="draft = fieldOf($event).value"
    @blur="commit"
    @keydown.enter="fieldOf($event).blur()"
    @keydown.esc="draft = undefined"
  />
</template>
