<script setup lang="ts">
import type { recognitionApi } from '@shared/api/recognition';
import { api, mirror } from '../host/api';
import { useInstruments } from '../instruments/store';
import { attempt } from '../ui/feedback';
import MessageBar from '../ui/MessageBar.vue';

const client = api<typeof recognitionApi>('recognition');
const offers = mirror(client.offers, (update) => client.on('offers', update));
const instruments = useInstruments();
</script>

<template>
  <MessageBar
    v-for="{ port, state, summary } in offers"
    :key="port.conn"
    class="needs-control"
    :tone="state === 'unresolved' ? 'warning' : 'info'"
    dismissible
    @dismiss="attempt(() => client.dismiss(port.conn))"
  >
    {{ summary }}
    <template #actions>
      <button
        v-if="state === 'unopened'"
        class="primary"
        @click="instruments.startAdding({ conn: port.conn, identify: true })"
      >
        Identify
      </button>
      <button @click="instruments.startAdding({ conn: port.conn })">Choose the model</button>
    </template>
  </MessageBar>
</template>
