<script setup lang="ts">
import { ArrowLeftRight, Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { PortServerStatus } from '@shared/api/ports';
import { ask, attempt } from '../../ui/feedback';
import CountList from './CountList.vue';
import { portsClient } from './store';

const STATES = {
  idle: { label: 'Waiting for a client', tone: '' },
  open: { label: 'Port open', tone: 'good' },
  retrying: { label: 'Retrying', tone: 'warning' },
};

const { server } = defineProps<{ server: PortServerStatus; removable: boolean }>();

const counts = computed(() => ({
  Clients: server.clients.join(', ') || 'None',
  'Bytes to the port': server.bytesToTarget,
  'Bytes from it': server.bytesFromTarget,
  ...(server.droppedBytes > 0 && { 'Bytes dropped': server.droppedBytes }),
  Errors: server.errors,
}));

async function remove(): Promise<void> {
  const message = `${server.clients.join(', ')} will be disconnected.`;
  const question = { title: 'Delete this port server?', message, confirmLabel: 'Delete', danger: true };
  if (server.clients.length === 0 || (await ask(question))) await attempt(() => portsClient.delete(server.id));
}
</script>

<template>
  <article class="stack" :aria-label="server.config.listen">
    <header>
      <div class="row grow">
        <h3>{{ server.config.listen }}</h3>
        <ArrowLeftRight class="muted" />
        <h3>{{ server.config.target }}</h3>
        <span v-if="server.config.params" class="muted">{{ server.config.params }}</span>
        <span class="badge" :class="STATES[server.target].tone">{{ STATES[server.target].label }}</span>
        <span v-if="server.isExposed" class="badge warning">On the network</span>
      </div>
      <button
        v-if="removable"
        class="icon"
        :aria-label="`Delete ${server.config.listen}`"
        title="Delete"
        @click="remove"
      >
        <Trash2 />
      </button>
    </header>
    <CountList :counts="counts" />
    <p class="muted">{{ server.exposure }}</p>
    <p v-if="server.lastProblem" class="problem">Last error: {{ server.lastProblem.message }}</p>
  </article>
</template>

<style scoped>
article {
  gap: 6px;
  padding-top: 10px;
  border-top: 1px solid var(--line);
}
header {
  display: flex;
}
.problem {
  color: var(--danger);
}
</style>
