<script setup lang="ts">
import { MemoryStick } from '@lucide/vue';
import { computed } from 'vue';
import FirstInstrumentButtons from '../../instruments/FirstInstrumentButtons.vue';
import { useInstruments } from '../../instruments/store';
import { showView, viewArgument } from '../../shell/views';
import EmptyState from '../../ui/EmptyState.vue';
import ViewFrame from '../../ui/ViewFrame.vue';
import InstrumentMemory from './InstrumentMemory.vue';

const instruments = useInstruments();
const meters = computed(() =>
  instruments.all.filter(({ abilities }) => abilities.includes('recordings') || abilities.includes('saved')),
);
const meter = computed(() => meters.value.find(({ id }) => id === viewArgument.value) ?? meters.value[0]);
const meterId = computed({ get: () => meter.value?.id, set: (id) => showView('memory', id) });
</script>

<template>
  <InstrumentMemory v-if="meter" :key="meter.id" :instrument="meter">
    <select v-if="meters.length > 1" v-model="meterId" aria-label="Meter">
      <option v-for="{ id, name } in meters" :key="id" :value="id">{{ name }}</option>
    </select>
    <span v-else class="muted clip">{{ meter.name }} · {{ meter.model }}</span>
  </InstrumentMemory>
  <ViewFrame v-else title="Meter memory">
    <EmptyState v-if="instruments.isLoaded" :icon="MemoryStick" title="Add a meter that records">
      Some meters keep recordings and saved measurements of their own. Add one to download, chart and export them here.
      <template #actions><FirstInstrumentButtons /></template>
    </EmptyState>
  </ViewFrame>
</template>
