<script setup lang="ts">
import { Activity, FolderOpen } from '@lucide/vue';
import { computed, ref } from 'vue';
import { formatRate } from '@shared/signals';
import { pickFile } from '../../host/api';
import DropZone from '../../ui/DropZone.vue';
import EmptyState from '../../ui/EmptyState.vue';
import { attempt, toast } from '../../ui/feedback';
import MenuButton from '../../ui/MenuButton.vue';
import MessageBar from '../../ui/MessageBar.vue';
import { counted } from '../../ui/number-text';
import ViewFrame from '../../ui/ViewFrame.vue';
import AnnotationTable from './AnnotationTable.vue';
import CursorBar from './CursorBar.vue';
import DecoderPanel from './DecoderPanel.vue';
import OpenAsDialog from './OpenAsDialog.vue';
import { signalsClient, useSignals } from './store';
import WaveformPane from './WaveformPane.vue';

const SAVE_AS = { srzip: 'sigrok session', vcd: 'VCD', csv: 'CSV' } as const;

const signals = useSignals();
const choosingFormat = ref(false);
const capture = computed(() => signals.capture);
const isReading = computed(() => signals.state?.work?.kind === 'reading');
const canReopen = computed(() => signals.chosen !== undefined && signals.chosen.file.name === capture.value?.name);

async function browse(): Promise<void> {
  // Captures have no fixed extension.
  const file = await pickFile('');
  if (file) await signals.open(file);
}

async function save(format: keyof typeof SAVE_AS): Promise<void> {
  if (await attempt(() => signalsClient.save(format))) toast('The capture was saved.');
}

function forgetFileAnd(request: () => Promise<void>): void {
  signals.chosen = undefined;
  void attempt(request);
}
</script>

<template>
  <DropZone hint="Drop a capture to open it" @file="signals.open($event)">
    <ViewFrame :title="capture?.name ?? 'Signals'">
      <template v-if="capture" #actions>
        <span class="muted digits">
          {{ counted(capture.sampleCount, 'sample')
          }}{{ capture.sampleRateHz ? ` at ${formatRate(capture.sampleRateHz)}` : '' }}
        </span>
        <button class="needs-control" @click="browse"><FolderOpen /> Open…</button>
        <MenuButton class="needs-control" label="More about this capture">
          <button v-for="(label, format) in SAVE_AS" :key="format" @click="save(format)">Save as {{ label }}…</button>
          <button v-if="canReopen" @click="choosingFormat = true">Open again with options…</button>
          <button @click="forgetFileAnd(signalsClient.close)">Close</button>
        </MenuButton>
      </template>

      <MessageBar v-if="signals.chosen?.failure" tone="danger" dismissible @dismiss="signals.chosen = undefined">
        {{ signals.chosen.failure }}
        <template #actions><button @click="choosingFormat = true">Choose format and options…</button></template>
      </MessageBar>
      <MessageBar v-else-if="capture && !capture.sampleRateHz" tone="warning">
        {{ capture.name }} states no sample rate. Times and most decoders need one.
        <template v-if="canReopen" #actions
          ><button @click="choosingFormat = true">Set the sample rate…</button></template
        >
      </MessageBar>

      <div v-if="capture" :key="capture.id" class="layout">
        <div class="main">
          <div class="panel traces">
            <CursorBar :capture />
            <WaveformPane :capture />
          </div>
          <AnnotationTable v-if="signals.setups.length > 0" class="table" :capture />
        </div>
        <DecoderPanel class="needs-control" :capture />
      </div>
      <EmptyState v-else-if="isReading" :icon="Activity" title="Reading the capture…">
        Its waveforms will appear here. Meters go on logging meanwhile.
      </EmptyState>
      <EmptyState v-else-if="signals.state" :icon="Activity" title="Look at what is on the wires">
        Open or drop a logic capture: a sigrok session, VCD, CSV, raw samples or protocol data. Then add decoders for
        UART, SPI, I²C, CAN and others.
        <template #actions>
          <button class="primary needs-control" @click="browse"><FolderOpen /> Open a capture…</button>
          <button class="needs-control" @click="forgetFileAnd(signalsClient.openDemo)">Try the demo capture</button>
        </template>
      </EmptyState>

      <OpenAsDialog
        v-if="choosingFormat && signals.chosen"
        :file="signals.chosen.file"
        :earlier="signals.chosen"
        @close="choosingFormat = false"
      />
    </ViewFrame>
  </DropZone>
</template>

<style scoped>
.layout {
  display: grid;
  flex: 1;
  grid-template: minmax(440px, 1fr) / minmax(0, 1fr);
  grid-auto-columns: 250px;
  grid-auto-flow: column;
  gap: 12px;
  min-height: 0;
}
.main {
  display: flex;
  flex-direction: column;
  gap: 12px;
}
.traces {
  display: flex;
  flex: 2 1 0;
  flex-direction: column;
  min-height: 220px;
  padding: 0;
  overflow: hidden;
}
.table {
  flex: 1 1 0;
  min-height: 206px;
}
@media (max-width: 960px) {
  .layout {
    flex: none;
    grid-template: 620px auto / minmax(0, 1fr);
  }
}
</style>
