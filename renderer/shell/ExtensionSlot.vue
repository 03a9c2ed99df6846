<script setup lang="ts">
import { entriesOf, type SlotName } from './extension-slots';

defineOptions({ inheritAttrs: false });
defineProps<{ name: SlotName }>();
</script>

<template>
  <component :is="entry.component" v-for="(entry, index) in entriesOf(name)" :key="index" v-bind="$attrs" />
</template>
