<script setup lang="ts">
import { Settings2, Volume2, VolumeX } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import { LONGEST_LABEL, type Sheet } from '@shared/notebook';
import { describeFunction } from '@shared/reading';
import ReadingDigits from '../../instruments/ReadingDigits.vue';
import { useInstruments } from '../../instruments/store';
import { attempt } from '../../ui/feedback';
import AutoCaptureDialog, { type AutoCaptureOptions } from './AutoCaptureDialog.vue';
import { notebookClient, useNotebook } from './store';
import TextField from './TextField.vue';

defineProps<{ sheet: Sheet }>();
const notebook = useNotebook();
const instruments = useInstruments();
const options = shallowRef<AutoCaptureOptions>({});
const settingOptions = ref(false);

const PHASES = { open: 'Touch the probes to a part.', settling: 'Settling…', settled: 'Saved. Lift the probes.' };

const instrumentId = computed({
  get: () => notebook.instrument?.id,
  set: (id) => notebook.choose({ instrumentId: id }),
});
const main = computed(() => instruments.liveOf(instrumentId.value ?? '')?.readings[0]);
const stale = computed(() => !notebook.instrument || instruments.isStale(notebook.instrument));
const status = computed(() => {
  if (stale.value) return 'No reading from the instrument.';
  const [shown, sorted] = [main.value?.unit, notebook.sorting?.unit];
  if (sorted !== undefined && shown !== sorted) return `The bins are in ${sorted}. Turn the dial.`;
  return notebook.autoCapture ? PHASES[notebook.autoCapture.phase] : main.value && describeFunction(main.value);
});

function setAuto(on: boolean): void {
  const { target } = notebook;
  void attempt(() => notebookClient.setAutoCapture(on && target ? { ...target, ...options.value } : null));
}

function applyOptions(chosen: AutoCaptureOptions): void {
  options.value = chosen;
  settingOptions.value = false;
  setAuto(true);
}
</script>

<template>
  <section class="panel" aria-label="Capture">
    <div class="layout">
      <div class="row source">
        <select v-model="instrumentId" class="grow" aria-label="Instrument">
          <option v-for="{ id, name } in instruments.all" :key="id" :value="id">{{ name }}</option>
        </select>
        <button
          class="icon"
          :aria-label="notebook.muted ? 'Turn sounds on' : 'Turn sounds off'"
          @click="notebook.muted = !notebook.muted"
        >
          <component :is="notebook.muted ? VolumeX : Volume2" />
        </button>
      </div>
      <ReadingDigits class="main" :reading="main" :stale="stale" />
      <p class="muted status" role="status">{{ status }}</p>
      <div class="controls needs-control">
        <label class="check muted number"
          >Next label
          <TextField
            :text="sheet.nextLabel"
            :save="(nextLabel) => notebook.changeSheet({ nextLabel })"
            required
            :maxlength="LONGEST_LABEL"
        /></label>
        <button class="primary" aria-keyshortcuts="Space" @click="notebook.capture">Save <kbd>Space</kbd></button>
        <button :aria-pressed="Boolean(notebook.autoCapture)" @click="setAuto(!notebook.autoCapture)">
          Auto-capture
        </button>
        <button @click="settingOptions = true"><Settings2 />Settling</button>
      </div>
    </div>
    <AutoCaptureDialog
      v-if="settingOptions"
      :options="notebook.autoCapture ?? options"
      :unit="main?.unit"
      @apply="applyOptions"
      @close="settingOptions = false"
    />
  </section>
</template>

<style scoped>
section {
  container-type: inline-size;
  flex: 1 1 300px;
}
.layout {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
}
.main {
  font-size: 48px;
}
.controls {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 8px;
}
@container (min-width: 800px) {
  .layout {
    grid-template: 'source main controls' 30px 'status main controls' 30px / 230px minmax(0, 1fr) 300px;
    gap: 8px 24px;
    align-items: center;
  }
  .source {
    grid-area: source;
  }
  .status {
    grid-area: status;
  }
  .main {
    grid-area: main;
    font-size: min(6cqw, 60px);
  }
  .controls {
    grid-area: controls;
  }
}
label > input {
  width: 100%;
  color: var(--text);
}
kbd {
  padding: 0 4px;
  border: 1px solid;
  border-radius: 3px;
  font-size: 10px;
}
</style>
