<script setup lang="ts">
import { RadioTower } from '@lucide/vue';
import { ref } from 'vue';
import { messageOf } from '@shared/errors';
import { mirror } from '../../host/api';
import { attempt, toast } from '../../ui/feedback';
import MessageBar from '../../ui/MessageBar.vue';
import CountList from './CountList.vue';
import SharingPanel from './SharingPanel.vue';
import { mqttClient } from './store';

const STATES = {
  connecting: { label: 'Connecting', tone: '' },
  connected: { label: 'Connected', tone: 'good' },
  retrying: { label: 'Retrying', tone: 'warning' },
};

const status = mirror(mqttClient.status, (update) => mqttClient.on('changed', update));
const url = ref('');
const password = ref('');
const problem = ref<string>();
const stopping = ref(false);

async function start(): Promise<void> {
  problem.value = undefined;
  try {
    status.value = await mqttClient.start({ url: url.value, password: password.value || undefined });
  } catch (error) {
    problem.value = messageOf(error);
  }
}

async function stop(): Promise<void> {
  stopping.value = true;
  const last = await attempt(mqttClient.stop);
  stopping.value = false;
  if (last?.waiting) toast(`${last.waiting} waiting readings were not published.`);
}
</script>

<template>
  <SharingPanel
    :icon="RadioTower"
    title="MQTT"
    purpose="Every reading to a broker, to gather many benches in one place."
  >
    <template #actions>
      <button v-if="status" :disabled="stopping" @click="stop">{{ stopping ? 'Stopping…' : 'Stop publishing' }}</button>
    </template>
    <template v-if="status">
      <div class="row">
        <h3>{{ status.broker }}</h3>
        <span class="badge" :class="STATES[status.state].tone">{{ STATES[status.state].label }}</span>
        <code class="muted">{{ status.topic }}/INSTRUMENT/CHANNEL</code>
      </div>
      <CountList :counts="{ Published: status.published, Waiting: status.waiting, Dropped: status.dropped }" />
      <MessageBar v-if="status.problem" tone="warning">{{ status.problem.message }} Readings wait for it.</MessageBar>
    </template>
    <form v-else class="row" @submit.prevent="start">
      <label class="field broker">
        Broker <input v-model.trim="url" required placeholder="mqtt://USER@HOST:1883/TOPIC" autocapitalize="off" />
      </label>
      <label class="field grow">
        Password <input v-model="password" type="password" placeholder="Optional" autocomplete="off" />
      </label>
      <button>Publish</button>
    </form>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
  </SharingPanel>
</template>

<style scoped>
form {
  align-items: end;
}
.broker {
  flex: 2 1 260px;
}
.field.grow {
  flex-basis: 140px;
}
</style>
