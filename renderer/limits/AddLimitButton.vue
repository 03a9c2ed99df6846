<script setup lang="ts">
import { BellPlus } from '@lucide/vue';
import { useLimits } from './store';

const limits = useLimits();
</script>

<template>
  <button class="needs-control" title="Add a limit" @click="limits.editing = {}"><BellPlus />Limit</button>
</template>
