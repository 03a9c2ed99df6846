<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import { messageOf } from '@shared/errors';
import type { PortInfo } from '@shared/instrument';
import { instrumentsClient, useInstruments } from '../../instruments/store';
import MessageBar from '../../ui/MessageBar.vue';
import ModalDialog from '../../ui/ModalDialog.vue';
import { repeatWhileVisible } from '../../ui/timing';
import { EVERY_NETWORK, REACHES, THIS_COMPUTER } from './reach';
import { portsClient } from './store';

const emit = defineEmits<{ close: [] }>();
const instruments = useInstruments();
const attached = shallowRef<PortInfo[]>([]);
const target = ref('');
const params = ref('');
const protocol = ref('tcp');
const host = ref(THIS_COMPUTER);
const port = ref(5025);
const allowed = ref('');
const autoConnect = ref(false);
const retrySeconds = ref(3);
const problem = ref<string>();
const starting = ref(false);

const allow = computed(() => allowed.value.split(/[\s,;]+/).filter(Boolean));
const isUdp = computed(() => protocol.value === 'udp' || /^udp:/i.test(target.value));
const user = computed(() => instruments.all.find(({ conn }) => conn === target.value)?.name);

repeatWhileVisible(1500, async () => (attached.value = (await instrumentsClient.ports()).ports));

async function create(): Promise<void> {
  problem.value = undefined;
  starting.value = true;
  try {
    await portsClient.create({
      listen: `${protocol.value}:${host.value}:${port.value}`,
      target: target.value,
      params: params.value,
      allow: allow.value,
      autoConnect: autoConnect.value,
      retryMs: retrySeconds.value * 1000,
    });
    emit('close');
  } catch (error) {
    problem.value = messageOf(error);
  }
  starting.value = false;
}
</script>

<template>
  <ModalDialog title="Add a port server" :width="560" @close="emit('close')" @submit="create">
    <div class="fields">
      <label class="field wide">
        Port to share
        <input
          v-model.trim="target"
          required
          list="attached"
          placeholder="/dev/ttyUSB0, hid/…, bt/… or tcp:HOST:PORT"
        />
      </label>
      <datalist id="attached">
        <option v-for="{ conn, label } in attached" :key="conn" :value="conn">{{ label }}</option>
      </datalist>
      <label class="field">Serial parameters <input v-model.trim="params" placeholder="9600:8:N:1" /></label>
      <label class="field">
        Who can connect
        <select v-model="host">
          <option v-for="{ value, label } in REACHES" :key="value" :value="value">{{ label }}</option>
        </select>
      </label>
      <label class="field">
        Protocol
        <select v-model="protocol">
          <option value="tcp">TCP</option>
          <option value="udp">UDP</option>
        </select>
      </label>
      <label class="field"
        >Listen on port <input v-model.number="port" type="number" min="0" max="65535" required
      /></label>
    </div>
    <label class="field">
      Allowed addresses <input v-model="allowed" placeholder="Any, or a list such as 192.168.1.7, 10.0.0.0/24" />
    </label>
    <div class="row">
      <label class="check grow">
        <input type="checkbox" :checked="autoConnect || isUdp" :disabled="isUdp" @change="autoConnect = !autoConnect" />
        Auto-connect: keep the port open, for one client
      </label>
      <label v-if="autoConnect || isUdp" class="check">
        Retry every
        <input v-model.number="retrySeconds" class="seconds" type="number" min="0.1" step="any" required /> s
      </label>
    </div>
    <MessageBar v-if="host === EVERY_NETWORK" tone="warning">
      {{ allow.length > 0 ? 'The allowed addresses' : 'Anyone on the network' }} will be able to read and operate the
      meter. There is no password and no encryption.
    </MessageBar>
    <MessageBar v-if="user">{{ user }} uses this port. Remove it from the bench before a client connects.</MessageBar>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary" :disabled="starting">{{ starting ? 'Starting…' : 'Add' }}</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.fields {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 12px;
}
.wide {
  grid-column: span 2;
}
.check.grow {
  flex-basis: 250px;
  min-height: 30px;
}
.seconds {
  width: 64px;
}
@media (max-width: 560px) {
  .fields {
    grid-template-columns: repeat(2, minmax(0, 1fr));
  }
}
</style>
