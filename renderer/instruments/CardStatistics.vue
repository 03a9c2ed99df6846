<script setup lang="ts">
import { RotateCcw } from '@lucide/vue';
import { computed } from 'vue';
import type { LiveValues } from '@shared/api/live';
import { formatQuantity } from '@shared/units';
import { attempt } from '../ui/feedback';
import { counted } from '../ui/number-text';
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
        <dd class="clip" :title="text">{{ text }}</dd>
      </div>
    </dl>
    <button
      class="icon needs-control"
      aria-label="Reset statistics"
      :title="`Reset statistics (${counted(live.statistics?.count ?? 0, 'reading')})`"
      @click="attempt(() => liveClient.resetStatistics(live.instrumentId))"
    >
      <RotateCcw />
    </button>
  </div>
</template>

<style scoped>
.statistics {
  position: relative;
  margin-top: auto;
  font-size: 12px;
}
/* The columns do not follow their text, so that nothing moves when a value gains a digit. */
dl {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 0 6px;
}
dl > div {
  display: flex;
  gap: 4px;
}
dt {
  flex: 0 0 2.1em;
}
dl > :nth-child(odd) dt {
  flex-basis: 2.7em;
}
/* Beside σ, which is the shortest. */
.statistics > button {
  position: absolute;
  right: -6px;
  bottom: -5px;
  width: 24px;
  min-height: 24px;
}
@container (max-width: 215px) {
  dl {
    grid-template-columns: minmax(0, 1fr);
  }
  dl > div:nth-child(n) dt {
    flex-basis: 3em;
  }
}
@container (min-width: 720px) {
  .statistics {
    margin-block: auto;
  }
  dl {
    grid-template-columns: minmax(0, 1fr);
    gap: 2px;
    font-size: 16px;
  }
  dl > div:nth-child(n) dt {
    flex-basis: 3.4em;
  }
}
</style>
