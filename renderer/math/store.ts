import { defineStore } from 'pinia';
import { computed } from 'vue';
import type { mathApi } from '@shared/api/math';
import { api, mirror } from '../host/api';

export const mathClient = api<typeof mathApi>('math');

export const useMath = defineStore('math', () => {
  const channels = mirror(mathClient.list, (update) => mathClient.on('changed', update));
  return { all: computed(() => channels.value ?? []) };
});
