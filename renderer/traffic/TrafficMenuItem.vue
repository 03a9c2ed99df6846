<script setup lang="ts">
import { Binary } from '@lucide/vue';
import { defineAsyncComponent, ref } from 'vue';
import type { InstrumentStatus } from '@shared/instrument';

defineOptions({ inheritAttrs: false });
defineProps<{ instrument: InstrumentStatus }>();
const TrafficDialog = defineAsyncComponent(() => import('./TrafficDialog.vue'));
const isOpen = ref(false);
</script>

<template>
  <button v-if="instrument.kind !== 'computed'" @click="isOpen = true"><Binary />Traffic</button>
  <Teleport v-if="isOpen" to="body"><TrafficDialog :instrument="instrument" @close="isOpen = false" /></Teleport>
</template>
