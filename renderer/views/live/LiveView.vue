<script setup lang="ts">
import { Download, Plus } from '@lucide/vue';
import { ref } from 'vue';
import InstrumentCard from '../../instruments/InstrumentCard.vue';
import { useInstruments } from '../../instruments/store';
import ExtensionSlot from '../../shell/ExtensionSlot.vue';
import SegmentedControl from '../../ui/SegmentedControl.vue';
import ViewFrame from '../../ui/ViewFrame.vue';
import { exportReadings } from './export-readings';
import LiveChart from './LiveChart.vue';
import LiveTable from './LiveTable.vue';
import WelcomePane from './WelcomePane.vue';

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
      <button class="narrow-only needs-control" @click="instruments.startAdding()"><Plus />Add</button>
      <ExtensionSlot name="live-toolbar" />
      <button @click="exportReadings"><Download />Export CSV</button>
    </template>

    <template v-if="instruments.all.length > 0">
      <div class="cards">
        <InstrumentCard v-for="instrument in instruments.all" :key="instrument.id" :instrument="instrument" />
      </div>
      <ExtensionSlot name="live-panel" />
      <section class="panel filling history" aria-label="History">
        <component :is="pane === 'chart' ? LiveChart : LiveTable">
          <SegmentedControl v-model="pane" class="panes" label="Show as" :options="PANES" />
        </component>
      </section>
    </template>

    <WelcomePane v-else-if="instruments.isLoaded" />
  </ViewFrame>
</template>

<style scoped>
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(194px, 1fr));
  gap: 12px;
}
.panes {
  margin-right: auto;
}
@media (max-width: 700px) {
  .history {
    flex-basis: 440px;
  }
}
@media (min-width: 701px) {
  .narrow-only {
    display: none;
  }
}
</style>
