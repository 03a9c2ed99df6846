<script setup lang="ts">
import { Maximize, PictureInPicture2, Speech } from '@lucide/vue';
import { ref } from 'vue';
import type { readoutApi } from '@shared/api/readout';
import type { InstrumentStatus } from '@shared/instrument';
import { api, host } from '../host/api';
import { attempt } from '../ui/feedback';
import FullScreenReadout from './FullScreenReadout.vue';
import { useSpeech } from './speech';

defineOptions({ inheritAttrs: false });
defineProps<{ instrument: InstrumentStatus }>();
const readouts = api<typeof readoutApi>('readout');
const speech = useSpeech();
const fullScreen = ref(false);
</script>

<template>
  <button v-if="host.kind === 'desktop'" @click="attempt(() => readouts.open(instrument.id))">
    <PictureInPicture2 />Readout on top
  </button>
  <button @click="fullScreen = true"><Maximize />Full-screen readout</button>
  <button @click="speech.toggle(instrument.id)">
    <Speech />{{ speech.isOn(instrument.id) ? 'Stop speaking' : 'Speak settled readings' }}
  </button>
  <Teleport v-if="fullScreen" to="body">
    <FullScreenReadout :instrument-id="instrument.id" @close="fullScreen = false" />
  </Teleport>
</template>
