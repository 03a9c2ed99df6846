<script setup lang="ts">
import { SquareTerminal } from '@lucide/vue';
import { defineAsyncComponent, ref } from 'vue';
import type { InstrumentStatus } from '@shared/instrument';

defineOptions({ inheritAttrs: false });
const { instrument } = defineProps<{ instrument: InstrumentStatus }>();
const ConsoleDialog = defineAsyncComponent(() => import('./ConsoleDialog.vue'));
const isOpen = ref(false);
</script>

<template>
  <button v-if="instrument.abilities.includes('console')" class="needs-control" @click="isOpen = true">
    <SquareTerminal />Console
  </button>
  <Teleport v-if="isOpen" to="body"><ConsoleDialog :instrument="instrument" @close="isOpen = false" /></Teleport>
</template>
