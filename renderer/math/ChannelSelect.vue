<script setup lang="ts">
import { computed } from 'vue';
import { useChannelChoices } from './channels';

defineProps<{ label: string }>();
const chosen = defineModel<string>();
const choices = useChannelChoices();
const display = computed(() => choices.value.find(({ key }) => key === chosen.value)?.reading?.display);
</script>

<template>
  <div class="row">
    <select v-model="chosen" class="grow" :aria-label="label" required>
      <option v-for="choice in choices" :key="choice.key" :value="choice.key">{{ choice.label }}</option>
    </select>
    <span class="muted digits number">{{ display }}</span>
  </div>
</template>

<style scoped>
span {
  width: 84px;
}
</style>
