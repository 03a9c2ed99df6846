<script setup lang="ts">
import { defineAsyncComponent, useTemplateRef, watchEffect } from 'vue';
import { onCommand } from '../host/api';
import { useInstruments } from '../instruments/store';
import FeedbackLayer from '../ui/FeedbackLayer.vue';
import { exportReadings } from '../views/live/export-readings';
import { useSharing } from '../views/sharing/store';
import ExtensionSlot from './ExtensionSlot.vue';
import NoticeList from './NoticeList.vue';
import SideBar from './SideBar.vue';
import TaskList from './TaskList.vue';
import { currentView, showView } from './views';

const AddInstrumentDialog = defineAsyncComponent(() => import('../instruments/AddInstrumentDialog.vue'));
const instruments = useInstruments();
const sharing = useSharing();
const main = useTemplateRef('main');

// On the root, because dialogs lie outside the shell.
watchEffect(() => document.documentElement.classList.toggle('view-only', sharing.isViewOnly));

onCommand('show-view', (id = 'live') => showView(id));
onCommand('add-instrument', () => instruments.startAdding());
onCommand('export-readings', exportReadings);
</script>

<template>
  <!-- A file dropped beside a drop zone would replace the page. -->
  <div class="shell" @dragover.prevent @drop.prevent>
    <button class="primary skip" @click="main?.focus()">Skip to the view</button>
    <SideBar />
    <main ref="main" tabindex="-1">
      <div class="banners"><NoticeList /><ExtensionSlot name="banner" /></div>
      <component :is="currentView?.component" />
      <TaskList />
    </main>
    <AddInstrumentDialog
      v-if="instruments.adding"
      :request="instruments.adding"
      @close="instruments.adding = undefined"
    />
    <FeedbackLayer />
  </div>
</template>

<style scoped>
.shell {
  display: grid;
  grid-template: minmax(0, 1fr) / 208px minmax(0, 1fr);
  height: 100%;
}
main {
  display: flex;
  flex-direction: column;
  min-height: 0;
  outline: none;
}
.skip {
  position: fixed;
  top: 12px;
  left: 12px;
  z-index: 10;
}
.skip:not(:focus) {
  translate: 0 -60px;
}
.banners {
  display: grid;
  gap: 6px;
  padding: 0 16px;
}
.banners > :deep(:first-child) {
  margin-top: 12px;
}
@media (max-width: 700px) {
  .shell {
    grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  }
  .banners {
    padding: 0 10px;
  }
}
</style>
