<script setup lang="ts">
import { Sigma } from '@lucide/vue';
import { defineAsyncComponent, ref } from 'vue';

const MathDialog = defineAsyncComponent(() => import('./MathDialog.vue'));
const adding = ref(false);
</script>

<template>
  <button class="needs-control" title="Add a math channel" @click="adding = true"><Sigma />Math</button>
  <Teleport v-if="adding" to="body"><MathDialog @close="adding = false" /></Teleport>
</template>
