<!-- What lies under the chart. Statistics and the histogram are of the range between the cursors, or else in view. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import type { LogDetails } from '@shared/api/logs';
import { elapsedText } from '../../chart/time-text';
import SegmentedControl from '../../ui/SegmentedControl.vue';
import type { Exploration } from './exploration';
import HistogramPane from './HistogramPane.vue';
import MarkersPane from './MarkersPane.vue';
import ReadingsPane from './ReadingsPane.vue';
import StatisticsPane from './StatisticsPane.vue';

const props = defineProps<{
  id: string;
  details: LogDetails;
  exploration: Exploration;
  textOfTime: (timeMs: number) => string;
}>();

const pane = ref('statistics');
const panes = computed(() => [
  { value: 'statistics', label: 'Statistics' },
  { value: 'histogram', label: 'Histogram' },
  { value: 'readings', label: 'Readings' },
  { value: 'markers', label: 'Markers' },
  ...(props.details.notes ? [{ value: 'notes', label: 'Notes' }] : []),
]);

const scope = computed(() => {
  const { cursors, zoom, range } = props.exploration;
  const { fromMs, toMs } = range.value;
  const length = toMs - fromMs < 60_000 ? `${Math.round(toMs - fromMs) / 1000} s` : elapsedText(toMs - fromMs);
  return { label: cursors.value ? 'Between the cursors' : zoom.value ? 'In view' : 'Whole log', length };
});
</script>

<template>
  <section class="panel panes" aria-label="Details">
    <div class="row">
      <SegmentedControl v-model="pane" label="Details" :options="panes" class="tabs" />
      <span class="digits scope">
        <span class="muted">{{ scope.label }}</span> Δt <strong>{{ scope.length }}</strong>
      </span>
    </div>
    <StatisticsPane v-if="pane === 'statistics'" :exploration="exploration" />
    <HistogramPane v-else-if="pane === 'histogram'" :exploration="exploration" />
    <ReadingsPane
      v-else-if="pane === 'readings'"
      :id="id"
      :row-count="details.count"
      :from-ms="exploration.range.value.fromMs"
      :text-of-time="textOfTime"
    />
    <MarkersPane
      v-else-if="pane === 'markers'"
      :id="id"
      :details="details"
      :exploration="exploration"
      :text-of-time="textOfTime"
    />
    <p v-else class="notes" tabindex="0">{{ details.notes }}</p>
  </section>
</template>

<style scoped>
.panes {
  display: flex;
  flex: none;
  flex-direction: column;
  gap: 6px;
  height: max(226px, 30vh);
  padding: 10px 12px 8px;
}
.tabs {
  margin-right: auto;
}
.notes {
  overflow: auto;
  white-space: pre-wrap;
}
</style>
