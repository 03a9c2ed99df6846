<script setup lang="ts">
import { Plus, Settings2, Volume2, VolumeX } from '@lucide/vue';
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
    <template v-if="instruments.all.length > 0">
      <div class="display">
        <div class="row">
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
        <p class="muted" role="status">{{ status }}</p>
      </div>
      <div class="controls">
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
        <button class="quiet" @click="settingOptions = true"><Settings2 />Settling</button>
      </div>
    </template>
    <div v-else class="row grow">
      <p class="muted grow">Add an instrument to take measurements.</p>
      <button class="primary" @click="instruments.startAdding()"><Plus />Add an instrument</button>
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
  display: flex;
  flex: 1 1 300px;
  flex-wrap: wrap;
  gap: 8px 32px;
  align-items: center;
}
.display {
  display: grid;
  flex: 1 1 270px;
  gap: 4px;
  max-width: 420px;
}
.main {
  font-size: 48px;
}
.controls {
  display: grid;
  flex: 1 1 270px;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 8px;
  max-width: 420px;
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
