<script setup lang="ts">
import type { InstrumentStatus } from '@shared/instrument';
import type { LcrReading } from '@shared/lcr/reading';
import ModalDialog from '../ui/ModalDialog.vue';
import DerivedValues from './DerivedValues.vue';
import SweepPanel from './SweepPanel.vue';

defineProps<{ instrument: InstrumentStatus; reading: LcrReading; stale: boolean }>();
defineEmits<{ close: [] }>();
</script>

<template>
  <ModalDialog :title="`${instrument.name}: derived values and sweep`" :width="1040" @close="$emit('close')">
    <div class="columns">
      <DerivedValues class="derived" :reading="reading" :stale="stale" />
      <SweepPanel class="sweep" :instrument-id="instrument.id" :present-hertz="stale ? undefined : reading.hertz" />
    </div>
  </ModalDialog>
</template>

<style scoped>
.columns {
  display: flex;
  flex-wrap: wrap;
  gap: 16px 28px;
  /* The height of both when full, so that the dialog stays put while the meter changes range. */
  min-height: 540px;
}
.derived {
  flex: 1 1 340px;
}
.sweep {
  flex: 10 1 520px;
}
.columns :deep(:is(th, td)) {
  padding: 4px 6px;
}
</style>
