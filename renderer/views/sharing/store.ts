import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { mqttApi } from '@shared/api/mqtt';
import type { portsApi } from '@shared/api/ports';
import type { sharingApi } from '@shared/api/sharing';
import { api, mirror } from '../../host/api';

export const sharingClient = api<typeof sharingApi>('sharing');
export const portsClient = api<typeof portsApi>('ports');
export const mqttClient = api<typeof mqttApi>('mqtt');

/** The remote view and the port servers, and what this window may do. */
export const useSharing = defineStore('sharing', () => {
  const status = mirror(sharingClient.status, (update) =>
    sharingClient.on('changed', () => sharingClient.status().then(update, () => {})),
  );
  /** Stays undefined for those who may only view. */
  const servers = mirror(portsClient.list, (update) => portsClient.on('changed', update));
  const isAtBench = computed(() => status.value?.access === 'local');
  const isViewOnly = computed(() => status.value?.access === 'view');
  return { status, servers, isAtBench, isViewOnly };
});
