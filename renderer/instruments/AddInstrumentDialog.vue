<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { messageOf } from '@shared/errors';
import type { DriverInfo, PortInfo } from '@shared/instrument';
import { showView } from '../shell/views';
import MessageBar from '../ui/MessageBar.vue';
import ModalDialog from '../ui/ModalDialog.vue';
import ModelPicker from './ModelPicker.vue';
import PortPicker from './PortPicker.vue';
import { instrumentsClient } from './store';

const { initialConn = '' } = defineProps<{ initialConn?: string }>();
const emit = defineEmits<{ close: [] }>();

const drivers = shallowRef<DriverInfo[]>([]);
const ports = shallowRef<PortInfo[]>([]);
const driver = shallowRef<DriverInfo>();
const conn = ref(initialConn);
const name = ref('');
const serialcomm = ref('');
const problem = ref<string>();
const connecting = ref(false);
const cable = computed(() => ports.value.find((port) => port.conn === conn.value)?.cable);

const showProblem = (error: unknown): void => void (problem.value = messageOf(error));
instrumentsClient.drivers().then((all) => (drivers.value = all), showProblem);

async function add(): Promise<void> {
  if (!driver.value) return;
  problem.value = undefined;
  connecting.value = true;
  try {
    await instrumentsClient.add({
      driver: driver.value.id,
      conn: conn.value,
      name: name.value || undefined,
      serialcomm: serialcomm.value || undefined,
    });
    showView('live');
    emit('close');
  } catch (error) {
    showProblem(error);
  }
  connecting.value = false;
}
</script>

<template>
  <ModalDialog title="Add an instrument" :width="740" @close="emit('close')" @submit="add">
    <div class="columns">
      <PortPicker v-model="conn" @ports="ports = $event" />
      <ModelPicker v-model="driver" :drivers="drivers" :cable="cable" />
    </div>
    <div class="about">
      <template v-if="driver">
        <p>
          <strong>{{ driver.vendor }} {{ driver.model }}.</strong> {{ driver.advice }}
        </p>
        <p class="muted">Cables: {{ driver.cables.join(', ') }} · Evidence: {{ driver.evidence.join(', ') }}</p>
      </template>
      <p v-else class="muted">Pick the port, then search for the model.</p>
    </div>
    <div class="columns">
      <label class="field"
        >Name <input v-model.trim="name" maxlength="80" :placeholder="driver?.model ?? 'Optional'"
      /></label>
      <label class="field"
        >Serial settings <input v-model.trim="serialcomm" :placeholder="driver?.serialcomm ?? 'Optional'"
      /></label>
    </div>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary" :disabled="!driver || !conn || connecting">
        {{ connecting ? 'Connecting…' : 'Add' }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(260px, 1fr));
  gap: 12px 16px;
}
.about {
  flex: none;
  min-height: 58px;
  padding: 8px 10px;
  border-radius: 6px;
  background: var(--page);
}
</style>
