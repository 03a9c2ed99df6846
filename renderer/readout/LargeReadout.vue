<!-- One instrument's display, as large as its parent allows. -->
<script setup lang="ts">
import { computed } from 'vue';
import ConnectionState from '../instruments/ConnectionState.vue';
import { flagLabel, flagTone } from '../instruments/flag-labels';
import ReadingDigits from '../instruments/ReadingDigits.vue';
import { useInstruments } from '../instruments/store';
import { useLimits } from '../limits/store';

const { instrumentId } = defineProps<{ instrumentId: string }>();
const instruments = useInstruments();
const limits = useLimits();

const instrument = computed(() => instruments.all.find(({ id }) => id === instrumentId));
const readings = computed(() => instruments.liveOf(instrumentId)?.readings ?? []);
const stale = computed(() => !instrument.value || instruments.isStale(instrument.value));
/** At least those of -1.2345, so that the size stays the same for most meters. */
const places = computed(() => Math.max(6.5, (readings.value[0]?.display.indexOf(' ') ?? 0) - 0.5));
const breached = computed(() => limits.of(instrumentId).some(({ state }) => state === 'breached'));
</script>

<template>
  <section class="readout" aria-label="Readout">
    <div v-if="instrument" class="face" :class="{ breached }">
      <header class="row">
        <h1 class="clip grow">{{ instrument.name }}</h1>
        <span v-if="breached" class="badge danger">LIMIT</span>
        <span v-if="stale && readings[0]" class="badge warning">STALE</span>
        <ConnectionState v-if="instrument.state !== 'live'" :instrument="instrument" />
        <slot />
      </header>
      <ReadingDigits class="main" :style="{ '--places': places }" :reading="readings[0]" :stale="stale" />
      <footer class="row digits" :class="{ muted: stale }">
        <span v-for="flag in readings[0]?.flags" :key="flag" class="badge" :class="flagTone(flag)">
          {{ flagLabel(flag) }}
        </span>
        <span class="grow" />
        <span v-for="{ channel, display } in readings.slice(1)" :key="channel">
          <span class="muted">{{ instrument.channels.find(({ name }) => name === channel)?.label ?? channel }}</span>
          {{ display }}
        </span>
      </footer>
    </div>
    <p v-else-if="instruments.isLoaded" class="face muted">This instrument was removed. Press Esc to close.</p>
  </section>
</template>

<style scoped>
.readout {
  container-type: size;
  height: 100%;
  overflow: hidden;
  background: var(--surface);
  color: var(--text);
}
.face {
  display: grid;
  grid-template: auto 1fr auto / minmax(0, 1fr);
  align-items: center;
  height: 100%;
  padding: 2.5cqmin 3cqw;
  font-size: max(12px, 4.5cqmin);
}
h1 {
  font-size: 1.1em;
}
.badge {
  font-size: 0.85em;
}
.main {
  font-size: min(100cqw / (1.2 + 0.65 * var(--places)), 58cqh);
}
footer {
  gap: 0.2em 0.6em;
  min-height: 1.5em;
}
.breached .main {
  color: var(--danger);
}
</style>
