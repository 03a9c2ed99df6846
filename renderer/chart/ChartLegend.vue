<!-- Extra channels stay folded away until they are asked for. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import type { SeriesInfo } from '@shared/chart';
import type { SeriesChoice } from './series-choice';
import { seriesLabel } from './series-label';

const { series, choice } = defineProps<{
  series: readonly SeriesInfo[];
  choice: SeriesChoice;
  colourNameOf: (series: SeriesInfo) => string;
  isDashed: (series: SeriesInfo) => boolean;
}>();
const unfolded = ref(false);

const isFolded = (each: SeriesInfo): boolean => choice.isExtra(each) && !choice.isShown(each);
const foldedCount = computed(() => series.filter(isFolded).length);
const listed = computed(() => [
  ...series.filter((each) => !choice.isExtra(each)),
  ...series.filter((each) => choice.isExtra(each) && (unfolded.value || !isFolded(each))),
]);
const hasSeveralInstruments = computed(() => new Set(series.map(({ instrumentId }) => instrumentId)).size > 1);
</script>

<template>
  <div class="legend" role="group" aria-label="Series">
    <div v-for="each in listed" :key="each.id" class="entry">
      <label class="check" :class="{ muted: !choice.isShown(each) }">
        <input
          type="checkbox"
          :checked="choice.isShown(each)"
          :style="choice.isShown(each) ? { accentColor: `var(${colourNameOf(each)})` } : undefined"
          @change="choice.toggle(each)"
        />
        <span
          v-if="choice.isShown(each) && isDashed(each)"
          class="dashes"
          :style="{ color: `var(${colourNameOf(each)})` }"
        />
        {{ seriesLabel(each) }}
      </label>
      <button
        v-if="hasSeveralInstruments && !choice.isExtra(each)"
        class="quiet"
        :aria-label="`Show only ${each.instrument}`"
        :title="choice.isAlone(each) ? 'Show the other instruments again' : `Show only ${each.instrument}`"
        :aria-pressed="choice.isAlone(each)"
        @click="choice.toggleAlone(each)"
      >
        only
      </button>
    </div>
    <button v-if="foldedCount > 0 || unfolded" class="quiet" :aria-expanded="unfolded" @click="unfolded = !unfolded">
      {{ unfolded ? 'Fewer' : `${foldedCount} more` }}
    </button>
  </div>
</template>

<style scoped>
.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 0 10px;
  font-size: 12px;
}
.entry,
.check {
  display: flex;
  gap: 2px;
  align-items: center;
}
.dashes {
  width: 15px;
  margin-right: 2px;
  border-top: 2px dashed;
}
button {
  min-height: 22px;
  padding: 0 4px;
  color: var(--accent);
  font-size: 11px;
}
</style>
