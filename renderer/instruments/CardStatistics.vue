<script setup lang="ts">
import { RotateCcw } from '@lucide/vue';
import { computed } from 'vue';
import type { LiveValues } from '@shared/api/live';
import { formatQuantity } from '@shared/units';
import { attempt } from '../ui/feedback';
import { liveClient } from './store';
import { statisticsText } from './statistics-text';

const { live } = defineProps<{ live: LiveValues }>();

const items = computed(() => {
  const {
    statistics,
    readings: [main],
  } = live;
  if (!statistics || !main) return { Min: '—', Max: '—', Mean: '—', σ: '—' };
  return {
    Min: statisticsText(statistics.min, main, 'measured'),
    Max: statisticsText(statistics.max, main, 'measured'),
    Mean: statisticsText(statistics.mean, main, 'computed'),
    σ: statistics.count > 1 ? formatQuantity(statistics.deviation, main.unit, 2) : '—',
  };
});
</script>

<template>
  <div class="statistics">
    <dl class="digits">
      <div v-for="(text, label) in items" :key="label">
        <dt class="muted">{{ label }}</dt>
        <dd>{{ text }}</dd>
      </div>
    </dl>
    <button
      class="icon"
      aria-label="Reset statistics"
      :title="`Reset statistics (${live.statistics?.count ?? 0} readings)`"
      @click="attempt(() => liveClient.resetStatistics(live.instrumentId))"
    >
      <RotateCcw />
    </button>
  </div>
</template>

<style scoped>
.statistics {
  display: flex;
  align-items: center;
  margin: auto -6px 0 0;
  font-size: 12px;
}
dl {
  display: grid;
  flex: 1;
  grid-template-columns: 1fr 1fr;
  gap: 0 10px;
}
dl > div {
  display: flex;
  gap: 4px;
  white-space: nowrap;
}
dt {
  min-width: 2.7em;
}
@container (min-width: 520px) {
  dl {
    grid-template-columns: repeat(4, 1fr);
  }
}
</style>
