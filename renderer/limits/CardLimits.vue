<script setup lang="ts">
import type { InstrumentStatus } from '@shared/instrument';
import LimitRow from './LimitRow.vue';
import { useLimits } from './store';

defineOptions({ inheritAttrs: false });
defineProps<{ instrument: InstrumentStatus }>();
const limits = useLimits();
</script>

<template>
  <LimitRow v-for="limit in limits.of(instrument.id)" :key="limit.id" :limit="limit" />
</template>
