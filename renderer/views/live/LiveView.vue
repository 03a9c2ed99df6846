<script setup lang="ts">
import { Cable, Download, Plus } from '@lucide/vue';
import { ref } from 'vue';
import InstrumentCard from '../../instruments/InstrumentCard.vue';
import { instrumentsClient, useInstruments } from '../../instruments/store';
import ExtensionSlot from '../../shell/ExtensionSlot.vue';
import EmptyState from '../../ui/EmptyState.vue';
import { attempt } from '../../ui/feedback';
import SegmentedControl from '../../ui/SegmentedControl.vue';
import ViewFrame from '../../ui/ViewFrame.vue';
import { exportReadings } from './export-readings';
import LiveChart from './LiveChart.vue';
import LiveTable from './LiveTable.vue';

const PANES = [
  { value: 'chart', label: 'Chart' },
  { value: 'table', label: 'Table' },
];

const instruments = useInstruments();
const pane = ref('chart');
</script>

<template>
  <ViewFrame title="Live">
    <template v-if="instruments.all.length > 0" #actions>
      <button class="narrow-only" @click="instruments.startAdding()"><Plus />Add</button>
      <ExtensionSlot name="live-toolbar" />
      <button @click="exportReadings"><Download />Export CSV</button>
    </template>

    <template v-if="instruments.all.length > 0">
      <div class="cards">
        <InstrumentCard v-for="instrument in instruments.all" :key="instrument.id" :instrument="instrument" />
      </div>
      <ExtensionSlot name="live-panel" />
      <section class="panel history" aria-label="History">
        <component :is="pane === 'chart' ? LiveChart : LiveTable">
          <SegmentedControl v-model="pane" class="panes" label="Show as" :options="PANES" />
        </component>
      </section>
    </template>

    <EmptyState v-else-if="instruments.isLoaded" :icon="Cable" title="Plug in a meter">
      Watch its readings live, log them for weeks, or download what it has recorded. With no meter at hand, the demo
      bench has emulated ones that do all three.
      <template #actions>
        <button class="primary" @click="instruments.startAdding()"><Plus />Add an instrument</button>
        <button @click="attempt(() => instrumentsClient.addDemoBench())">Try the demo bench</button>
      </template>
    </EmptyState>
  </ViewFrame>
</template>

<style scoped>
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(245px, 1fr));
  gap: 12px;
}
.history {
  display: flex;
  flex: 1 0 280px;
  flex-direction: column;
  gap: 4px;
  padding: 10px 12px;
}
.panes {
  margin-right: auto;
}
@media (min-width: 701px) {
  .narrow-only {
    display: none;
  }
}
</style>
