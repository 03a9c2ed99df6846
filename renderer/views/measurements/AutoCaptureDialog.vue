<script setup lang="ts">
import { ref } from 'vue';
import type { AutoCapture } from '@shared/api/notebook';
import { messageOf } from '@shared/errors';
import { formatTypedValue, parseTypedValue } from '@shared/typed-value';
import MessageBar from '../../ui/MessageBar.vue';
import ModalDialog from '../../ui/ModalDialog.vue';

export type AutoCaptureOptions = Pick<AutoCapture, 'steadyMs' | 'openBelow'>;

const { options, unit } = defineProps<{ options: AutoCaptureOptions; unit?: string }>();
const emit = defineEmits<{ apply: [AutoCaptureOptions]; close: [] }>();
const steadyMs = ref(options.steadyMs ?? 1000);
const openBelow = ref(options.openBelow === undefined ? '' : formatTypedValue(options.openBelow, unit ?? ''));
const problem = ref<string>();

function apply(): void {
  try {
    const threshold = openBelow.value ? Math.abs(parseTypedValue(openBelow.value, unit).value) : undefined;
    emit('apply', { steadyMs: steadyMs.value, openBelow: threshold });
  } catch (error) {
    problem.value = messageOf(error);
  }
}
</script>

<template>
  <ModalDialog title="Settling" @close="emit('close')" @submit="apply">
    <label class="field">
      Save once the reading has been steady for
      <select v-model="steadyMs">
        <option v-for="seconds in [0.3, 0.5, 1, 2, 5, 10]" :key="seconds" :value="seconds * 1000">
          {{ seconds }} s
        </option>
      </select>
    </label>
    <label class="field">Ignore below <input v-model.trim="openBelow" placeholder="Automatic" /></label>
    <p class="muted">
      A smaller reading means that the probes are lifted. Set it a little above what open probes show.
    </p>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary">Auto-capture</button>
    </template>
  </ModalDialog>
</template>
