<script setup lang="ts">
import { computed, ref } from 'vue';
import { formatQuantity } from '@shared/units';
import { seriesLabel } from '../../chart/series-label';
import { useLatestAnswer } from '../../host/latest-answer';
import MessageBar from '../../ui/MessageBar.vue';
import { counted, countText } from '../../ui/number-text';
import { logsClient, newLane } from './client';
import type { Exploration } from './exploration';
import { isOverlaid, ownIdOf, shifted } from './layers';

const LABEL_COUNT = 5;

const { exploration } = defineProps<{ exploration: Exploration }>();
const lane = newLane();
const pickedId = ref<string>();
const choices = computed(() => exploration.series.value.filter(exploration.choice.isShown));
const series = computed(() => choices.value.find(({ id }) => id === pickedId.value) ?? choices.value[0]);

const { answer, outdated, problem } = useLatestAnswer(
  () => {
    const layer = series.value && exploration.layers.value[isOverlaid(series.value) ? 1 : 0];
    return series.value && layer && { series: series.value, layer, range: exploration.range.value };
  },
  async ({ series, layer, range }) => {
    const query = { id: layer.id, lane, seriesId: ownIdOf(series), ...shifted(range, -layer.shiftMs) };
    const histogram = await logsClient.histogram(query);
    return histogram && { ...histogram, series };
  },
);

const plot = computed(() => {
  if (!answer.value?.counts.length || !series.value) return undefined;
  const { start, binWidth, counts, series: counted } = answer.value;
  const largest = Math.max(Math.abs(start), Math.abs(start + counts.length * binWidth));
  const digits = Math.max(3, Math.min(10, Math.ceil(Math.log10(largest / binWidth)) + 1));
  const textAt = (bins: number): string => {
    const value = start + bins * binWidth;
    return formatQuantity(Math.abs(value) < binWidth * 1e-6 ? 0 : value, counted.unit, digits);
  };
  const tallest = Math.max(...counts);
  const labelStep = Math.ceil(counts.length / LABEL_COUNT);
  return {
    colour: `var(${exploration.colourNameOf(counted)})`,
    tallest,
    total: counts.reduce((sum, count) => sum + count),
    binText: formatQuantity(binWidth, counted.unit, 3),
    bars: counts.map((count, bin) => ({
      // One reading in a million still shows.
      height: count > 0 ? `max(2px, ${(100 * count) / tallest}%)` : '0',
      title: `${textAt(bin)} to ${textAt(bin + 1)}: ${countText(count)}`,
      label: bin % labelStep === Math.floor(labelStep / 2) ? textAt(bin + 0.5) : '',
    })),
  };
});
</script>

<template>
  <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
  <div v-else class="histogram">
    <div class="side">
      <select
        :value="series?.id"
        aria-label="Series of the histogram"
        @change="pickedId = ($event.target as HTMLSelectElement).value"
      >
        <option v-for="each in choices" :key="each.id" :value="each.id">{{ seriesLabel(each) }}</option>
      </select>
      <p v-if="plot" class="muted digits">
        {{ counted(plot.total, 'reading') }} in bins of {{ plot.binText }}. The tallest holds
        {{ countText(plot.tallest) }}.
      </p>
    </div>
    <div
      v-if="plot"
      class="bars"
      :class="{ outdated }"
      role="img"
      :aria-label="`Histogram of ${counted(plot.total, 'reading')}`"
    >
      <div v-for="(bar, bin) in plot.bars" :key="bin" class="bin" :title="bar.title">
        <div :style="{ height: bar.height, background: plot.colour }" />
        <span v-if="bar.label" class="muted digits">{{ bar.label }}</span>
      </div>
    </div>
    <p v-else class="nothing">
      {{ outdated ? 'Counting…' : 'No values here. Widen the range, or tick a series.' }}
    </p>
  </div>
</template>

<style scoped>
.histogram {
  display: flex;
  flex: 1;
  gap: 4px 20px;
  min-height: 0;
}
.side {
  display: grid;
  gap: 8px;
  align-content: start;
  width: 220px;
}
.bars {
  display: flex;
  flex: 1;
  gap: 1px;
  justify-content: center;
  margin: 4px 8px 20px;
  border-bottom: 1px solid var(--line-strong);
}
.outdated {
  opacity: 0.35;
  transition: opacity 0.2s 0.3s;
}
.bin {
  position: relative;
  display: grid;
  flex: 0 1 80px;
  align-items: end;
}
.bin:hover {
  background: var(--sunken);
}
.bin span {
  position: absolute;
  top: calc(100% + 4px);
  left: 50%;
  font-size: 11px;
  white-space: nowrap;
  translate: -50%;
}
@media (max-width: 700px) {
  .histogram {
    flex-direction: column;
  }
  .side p {
    display: none;
  }
}
</style>
