<script setup lang="ts">
import { ScanSearch } from '@lucide/vue';
import { computed, onBeforeUnmount, ref, shallowRef, watch } from 'vue';
import type { Recognition, recognitionApi } from '@shared/api/recognition';
import { toProblem } from '@shared/errors';
import type { DriverInfo, PortInfo } from '@shared/instrument';
import { api } from '../host/api';
import { showView } from '../shell/views';
import { toast } from '../ui/feedback';
import MessageBar from '../ui/MessageBar.vue';
import ModalDialog from '../ui/ModalDialog.vue';
import ModelPicker from './ModelPicker.vue';
import PortPicker from './PortPicker.vue';
import { instrumentsClient, type AddRequest } from './store';

const { request } = defineProps<{ request: AddRequest }>();
const emit = defineEmits<{ close: [] }>();

const drivers = shallowRef<DriverInfo[]>([]);
const ports = shallowRef<PortInfo[]>([]);
const driver = shallowRef<DriverInfo>();
const conn = ref(request.conn ?? '');
const name = ref('');
const serialcomm = ref('');
const problem = ref<string>();
const connecting = ref(false);
const cable = computed(() => ports.value.find((port) => port.conn === conn.value)?.cable);

const recognitionClient = api<typeof recognitionApi>('recognition');
const recognition = shallowRef<Recognition>();
const identifying = ref(false);

function showProblem(error: unknown): void {
  const { code, message } = toProblem(error);
  if (code !== 'cancelled') problem.value = message;
}

function choose(id: string | undefined): void {
  driver.value = drivers.value.find((each) => each.id === id);
}

async function identify(): Promise<void> {
  [problem.value, recognition.value, identifying.value] = [undefined, undefined, true];
  const found = await recognitionClient.identify(conn.value).catch(showProblem);
  identifying.value = false;
  if (!found) return;
  recognition.value = found;
  choose(found.certain ? found.candidates[0]?.driver : undefined);
  if (!found.certain) return;
  await add();
  toast(found.summary);
}

function stopIdentifying(): void {
  recognition.value = undefined;
  if (identifying.value) recognitionClient.stop().catch(showProblem);
}
watch(conn, stopIdentifying);
onBeforeUnmount(stopIdentifying);

instrumentsClient.drivers().then((all) => {
  drivers.value = all;
  if (request.identify) void identify();
}, showProblem);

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
      <template v-if="identifying">
        <p>Listening on {{ conn }}, then sending read-only queries. This can take half a minute.</p>
        <progress aria-label="Identifying" />
      </template>
      <template v-else-if="driver">
        <p>
          <strong>{{ driver.vendor }} {{ driver.model }}.</strong> {{ driver.advice }}
        </p>
        <p class="muted">Cables: {{ driver.cables.join(', ') }} · Evidence: {{ driver.evidence.join(', ') }}</p>
      </template>
      <p v-else class="muted">Pick the port. Then search for the model, or let Identify find it.</p>
    </div>
    <MessageBar v-if="recognition && !recognition.certain" tone="warning">
      {{ recognition.summary }}
      <template #actions>
        <button
          v-for="each in recognition.candidates"
          :key="each.driver"
          type="button"
          :aria-pressed="each.driver === driver?.id"
          @click="choose(each.driver)"
        >
          {{ each.model }}<template v-if="each.display">: {{ each.display }}</template>
        </button>
      </template>
    </MessageBar>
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
      <button v-if="identifying" type="button" class="identify" @click="stopIdentifying">Stop</button>
      <button v-else type="button" class="identify" :disabled="!conn || conn === 'demo'" @click="identify">
        <ScanSearch />Identify
      </button>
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
.identify {
  margin-right: auto;
}
progress {
  width: 100%;
}
.about {
  flex: none;
  min-height: 58px;
  padding: 8px 10px;
  border-radius: 6px;
  background: var(--page);
}
</style>
