<script setup lang="ts">
import type { SeriesInfo } from '@shared/chart';
import { seriesLabel } from './series-label';

defineProps<{
  series: readonly SeriesInfo[];
  isShown: (series: SeriesInfo) => boolean;
  colourNameOf: (series: SeriesInfo) => string;
}>();
defineEmits<{ toggle: [series: SeriesInfo] }>();
</script>

<template>
  <div class="legend" role="group" aria-label="Series">
    <label v-for="each in series" :key="each.id" class="check">
      <input
        type="checkbox"
        :checked="isShown(each)"
        :style="{ accentColor: `var(${colourNameOf(each)})` }"
        @change="$emit('toggle', each)"
      />
      {{ seriesLabel(each) }}
    </label>
  </div>
</template>

<style scoped>
.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 2px 12px;
  font-size: 12px;
}
.check {
  gap: 2px;
}
</style>
