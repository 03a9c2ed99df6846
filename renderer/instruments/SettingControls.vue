<!-- The controls that a driver declares. Each shows what the meter reports, never what was only asked for. -->
<script setup lang="ts">
import { computed, ref } from 'vue';
import { messageOf } from '@shared/errors';
import type { InstrumentStatus, Setting, SettingValue } from '@shared/instrument';
import MessageBar from '../ui/MessageBar.vue';
import { instrumentsClient } from './store';

const { instrument } = defineProps<{ instrument: InstrumentStatus }>();
const refusal = ref<string>();

const fields = computed(() => instrument.settings.filter(({ type }) => type === 'choice' || type === 'number'));
const keys = computed(() => instrument.settings.filter(({ type }) => type === 'switch' || type === 'action'));

async function set({ key }: Setting, value: SettingValue): Promise<void> {
  refusal.value = undefined;
  await instrumentsClient.set({ id: instrument.id, key, value }).catch((error) => (refusal.value = messageOf(error)));
}

async function setFromField(setting: Setting, { target }: Event): Promise<void> {
  const field = target as HTMLInputElement | HTMLSelectElement;
  await set(setting, field.value);
  if (refusal.value) field.value = String(instrument.settings.find(({ key }) => key === setting.key)?.value ?? '');
}
</script>

<template>
  <div class="controls">
    <div v-if="fields.length > 0" class="fields">
      <label v-for="setting in fields" :key="setting.key" class="field">
        {{ setting.label }}{{ setting.unit ? ` (${setting.unit})` : '' }}
        <select v-if="setting.type === 'choice'" :value="setting.value" @change="setFromField(setting, $event)">
          <option v-for="choice in setting.choices" :key="choice.value" :value="choice.value">
            {{ choice.label }}
          </option>
        </select>
        <input v-else inputmode="decimal" :value="setting.value" @change="setFromField(setting, $event)" />
      </label>
    </div>
    <div class="row">
      <button
        v-for="setting in keys"
        :key="setting.key"
        :aria-pressed="setting.type === 'switch' ? setting.value === true : undefined"
        @click="set(setting, setting.type === 'action' || setting.value !== true)"
      >
        {{ setting.label }}
      </button>
    </div>
    <MessageBar v-if="refusal" tone="danger" dismissible @dismiss="refusal = undefined">{{ refusal }}</MessageBar>
  </div>
</template>

<style scoped>
.controls,
.fields {
  display: grid;
  gap: 8px;
}
.controls {
  padding-top: 8px;
  border-top: 1px solid var(--line);
}
.fields {
  grid-template-columns: repeat(auto-fit, minmax(100px, 1fr));
}
.row {
  gap: 4px;
}
</style>
