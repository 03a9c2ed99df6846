<script setup lang="ts">
import { computed } from 'vue';
import type { SeriesStatistics } from '@shared/log-file';
import { formatDuration } from '@shared/time';
import { formatQuantity } from '@shared/units';
import { exactText } from '../../chart/crosshair';
import { seriesLabel } from '../../chart/series-label';
import { useLatestAnswer } from '../../host/latest-answer';
import MessageBar from '../../ui/MessageBar.vue';
import { countText } from '../../ui/number-text';
import { logsClient, newLane } from './client';
import type { Exploration } from './exploration';
import { inLayer, shifted } from './layers';
import { integralText } from './text';

const { exploration } = defineProps<{ exploration: Exploration }>();
const lane = newLane();

const { answer, problem } = useLatestAnswer(
  () => ({ range: exploration.range.value, layers: exploration.layers.value }),
  async ({ range, layers }) => {
    const all: SeriesStatistics[] = [];
    for (const layer of layers) {
      const found = await logsClient.statistics({ id: layer.id, lane, ...shifted(range, -layer.shiftMs) });
      all.push(...(found ?? []).map((series) => inLayer(series, layer)));
    }
    return all;
  },
);
const rows = computed(() => answer.value?.filter(exploration.choice.isShown));

/** Subtracting doubles leaves a tail that neither reading had. */
const changeText = ({ first, last, unit }: SeriesStatistics): string =>
  (last > first ? '+' : '') + exactText(Number((last - first).toPrecision(8)), unit);

/** What the figures leave out. */
function omissions({ overloadCount, coveredMs, fromMs, toMs }: SeriesStatistics): string {
  const missingMs = toMs - fromMs - coveredMs;
  const parts = [
    overloadCount > 0 && `${countText(overloadCount)} OL`,
    missingMs > 0 && `${formatDuration(missingMs)} of gaps`,
  ];
  return parts.some(Boolean) ? `without ${parts.filter(Boolean).join(' and ')}` : '';
}
</script>

<template>
  <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
  <p v-else-if="rows?.length === 0" class="nothing">No values here. Widen the range, or tick a series.</p>
  <div v-else class="scroller" tabindex="0">
    <table aria-label="Statistics">
      <thead>
        <tr>
          <th>Series</th>
          <th class="number" title="The last reading of the range minus the first">Δ value</th>
          <th v-for="title in ['Min', 'Max', 'Mean', 'σ', 'Integral', 'Readings']" :key="title" class="number">
            {{ title }}
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="row in rows" :key="row.id">
          <td class="series">
            <span aria-hidden="true" class="swatch" :style="{ background: `var(${exploration.colourNameOf(row)})` }" />
            {{ seriesLabel(row) }} <small class="muted">{{ omissions(row) }}</small>
          </td>
          <td class="number" :title="`From ${exactText(row.first, row.unit)} to ${exactText(row.last, row.unit)}`">
            {{ changeText(row) }}
          </td>
          <td class="number">{{ exactText(row.min, row.unit) }}</td>
          <td class="number">{{ exactText(row.max, row.unit) }}</td>
          <td class="number">{{ formatQuantity(row.mean, row.unit, 6) }}</td>
          <td class="number">{{ formatQuantity(row.deviation, row.unit, 3) }}</td>
          <td class="number">{{ integralText(row) }}</td>
          <td class="number">{{ countText(row.count) }}</td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  overflow: auto;
}
.series {
  min-width: 190px;
}
small {
  display: block;
  padding-left: 16px;
}
td.number {
  width: 10%;
}
</style>
