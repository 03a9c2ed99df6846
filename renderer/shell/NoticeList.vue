<script setup lang="ts">
import type { noticesApi } from '@shared/api/notices';
import { api, isConnected, mirror } from '../host/api';
import { attempt } from '../ui/feedback';
import MessageBar from '../ui/MessageBar.vue';
import { useSharing } from '../views/sharing/store';

const SHOWN = 3;
const sharing = useSharing();
const client = api<typeof noticesApi>('notices');
const notices = mirror(client.list, (update) => client.on('changed', update));
</script>

<template>
  <MessageBar v-if="!isConnected" tone="danger">
    The connection to the bench is lost, and what you see is old. Trying again; if Benchlog was restarted, open its new
    link.
  </MessageBar>
  <MessageBar
    v-for="notice in notices?.slice(-SHOWN)"
    :key="notice.id"
    :tone="notice.level"
    :dismissible="!sharing.isViewOnly"
    @dismiss="attempt(() => client.dismiss(notice.id))"
  >
    {{ notice.message }}
  </MessageBar>
</template>
