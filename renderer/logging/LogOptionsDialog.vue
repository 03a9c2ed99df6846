<script setup lang="ts">
import { computed, ref } from 'vue';
import { messageOf } from '@shared/errors';
import { useInstruments } from '../instruments/store';
import MessageBar from '../ui/MessageBar.vue';
import ModalDialog from '../ui/ModalDialog.vue';
import DurationField from './DurationField.vue';
import { loggingClient } from './store';

const emit = defineEmits<{ close: [] }>();
const instruments = useInstruments();

const name = ref('');
const notes = ref('');
const chosenIds = ref(instruments.all.map(({ id }) => id));
const keep = ref<'all' | 'interval'>('all');
const intervalMs = ref(10_000);
const stop = ref<'never' | 'time' | 'count'>('never');
const stopAfterMs = ref(3_600_000);
const stopAfterCount = ref(1000);
const includeHistory = ref(false);
const problem = ref<string>();
const isStarting = ref(false);

const choseAll = computed(() => instruments.all.every(({ id }) => chosenIds.value.includes(id)));

async function start(): Promise<void> {
  if (chosenIds.value.length === 0) return void (problem.value = 'Choose at least one instrument.');
  isStarting.value = true;
  try {
    await loggingClient.start({
      name: name.value,
      notes: notes.value,
      instrumentIds: choseAll.value ? undefined : [...chosenIds.value],
      intervalMs: keep.value === 'interval' ? intervalMs.value : undefined,
      stopAfterMs: stop.value === 'time' ? stopAfterMs.value : undefined,
      stopAfterCount: stop.value === 'count' ? stopAfterCount.value : undefined,
      includeHistory: includeHistory.value,
    });
    emit('close');
  } catch (error) {
    problem.value = messageOf(error);
  }
  isStarting.value = false;
}
</script>

<template>
  <ModalDialog title="Start a log" :width="480" @close="emit('close')" @submit="start">
    <label class="field">Name <input v-model.trim="name" maxlength="200" placeholder="The date and time" /></label>
    <label class="field">Notes <textarea v-model="notes" rows="2" maxlength="100000" /></label>
    <fieldset>
      <legend>Instruments</legend>
      <div class="row choices">
        <label v-for="instrument in instruments.all" :key="instrument.id" class="check">
          <input v-model="chosenIds" type="checkbox" :value="instrument.id" />{{ instrument.name }}
        </label>
      </div>
    </fieldset>
    <fieldset>
      <legend>Keep</legend>
      <div class="row">
        <select v-model="keep" class="main" aria-label="Keep">
          <option value="all">Every reading</option>
          <option value="interval">Min, mean and max of every</option>
        </select>
        <DurationField v-if="keep === 'interval'" v-model="intervalMs" label="Interval" />
      </div>
    </fieldset>
    <fieldset>
      <legend>Stop</legend>
      <div class="row">
        <select v-model="stop" class="main" aria-label="Stop">
          <option value="never">When I stop it</option>
          <option value="time">After a time</option>
          <option value="count">After a number of readings</option>
        </select>
        <DurationField v-if="stop === 'time'" v-model="stopAfterMs" label="Duration" />
        <label v-if="stop === 'count'" class="check">
          <input v-model.number="stopAfterCount" class="count" type="number" min="1" max="1000000000" required />
          readings each
        </label>
      </div>
    </fieldset>
    <label class="check"><input v-model="includeHistory" type="checkbox" />Include what the live chart holds</label>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary" :disabled="isStarting">{{ isStarting ? 'Starting…' : 'Start logging' }}</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
fieldset {
  min-width: 0;
  margin: 0;
  padding: 0;
  border: 0;
}
legend {
  padding: 0 0 4px;
  font-weight: 500;
}
textarea {
  resize: vertical;
}
.choices {
  gap: 4px 14px;
  overflow-wrap: anywhere;
}
.main {
  flex: 1 1 210px;
}
.count {
  width: 90px;
}
</style>
