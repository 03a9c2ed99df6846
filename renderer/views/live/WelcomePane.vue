<!-- The first screen: the way in, and the three main jobs. -->
<script setup lang="ts">
import { Cable, ChartLine, Gauge, MemoryStick } from '@lucide/vue';
import FirstInstrumentButtons from '../../instruments/FirstInstrumentButtons.vue';
import EmptyState from '../../ui/EmptyState.vue';
</script>

<template>
  <div class="welcome">
    <EmptyState :icon="Cable" title="Plug in a meter">
      Benchlog finds it, or you pick its port and model. With no meter at hand, the demo bench has emulated ones.
      <template #actions><FirstInstrumentButtons /></template>
    </EmptyState>
    <ul aria-label="What you can do">
      <li class="panel">
        <h3><Gauge />Watch its readings</h3>
        <p class="muted">Its digits, statistics and chart appear here as soon as it is added.</p>
      </li>
      <li class="panel">
        <h3><MemoryStick />Download its recordings</h3>
        <p class="muted">Open <b>Meter memory</b> and press <b>Download all</b>.</p>
      </li>
      <li class="panel">
        <h3><ChartLine />Log for weeks</h3>
        <p class="muted">Press <b>Log</b> above the readings. <b>Logs</b> opens it, also while it runs.</p>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.welcome {
  width: min(780px, 100%);
  margin: auto;
  padding-bottom: 4vh;
}
ul {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(210px, 1fr));
  gap: 12px;
  margin: 8px 0 0;
  padding: 0;
  list-style: none;
}
h3 {
  display: flex;
  gap: 8px;
  align-items: center;
  margin-bottom: 4px;
}
svg {
  color: var(--accent);
}
b {
  color: var(--text);
  font-weight: 550;
}
</style>
