<!-- Keeps in sight that the bench is open to the network, or that this link can change nothing. -->
<script setup lang="ts">
import { Eye, Globe } from '@lucide/vue';
import { computed } from 'vue';
import { useSharing } from './store';

const sharing = useSharing();
const isExposed = computed(() => [sharing.status?.running, ...(sharing.servers ?? [])].some((each) => each?.isExposed));
</script>

<template>
  <p v-if="sharing.isViewOnly" class="note muted"><Eye />View only</p>
  <a v-else-if="sharing.isAtBench && isExposed" class="note" href="#sharing"><Globe />Shared on the network</a>
</template>

<style scoped>
.note {
  display: flex;
  gap: 9px;
  align-items: center;
  padding: 2px 10px;
  font-size: 12px;
  text-decoration: none;
}
</style>
