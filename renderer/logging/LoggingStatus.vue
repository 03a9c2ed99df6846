<script setup lang="ts">
import { Circle, CircleAlert, Square } from '@lucide/vue';
import { computed } from 'vue';
import { counted, sizeText, wholeSecondsText } from '../ui/number-text';
import { useLogging } from './store';

const logging = useLogging();

const timeText = computed(() => {
  const { elapsedMs = 0, options } = logging.active ?? {};
  return options?.stopAfterMs
    ? `${wholeSecondsText(options.stopAfterMs - elapsedMs)} left`
    : wholeSecondsText(elapsedMs);
});
</script>

<template>
  <section v-if="logging.active" class="logging" aria-label="Active log">
    <strong class="state">
      <template v-if="logging.active.alarm"><CircleAlert />Not saving</template>
      <template v-else><Circle class="solid" />Logging</template>
    </strong>
    <span class="name clip" :title="logging.active.path">{{ logging.active.name }}</span>
    <span class="detail muted digits">{{ counted(logging.active.count, 'reading') }} saved</span>
    <span class="detail muted digits">{{ timeText }} · {{ sizeText(logging.active.sizeBytes) }}</span>
    <button class="icon needs-control" aria-label="Stop this log" title="Stop this log" @click="logging.stop">
      <Square class="solid" />
    </button>
  </section>
</template>

<style scoped>
.logging {
  position: relative;
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 2px;
  padding: 8px 10px;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}
.state {
  display: flex;
  flex: none;
  gap: 6px;
  align-items: center;
  color: var(--danger);
}
.detail {
  font-size: 12px;
}
button {
  position: absolute;
  top: 2px;
  right: 2px;
}
@media (max-width: 700px) {
  .logging {
    display: flex;
    gap: 10px;
    margin-top: 4px;
    padding-right: 36px;
  }
  .detail {
    display: none;
  }
}
</style>
