import { defineStore } from 'pinia';
import { computed, shallowRef } from 'vue';
import type { limitsApi } from '@shared/api/limits';
import type { LimitStatus } from '@shared/limits';
import { api, mirror } from '../host/api';

export const limitsClient = api<typeof limitsApi>('limits');

export const useLimits = defineStore('limits', () => {
  const limits = mirror(limitsClient.list, (update) => limitsClient.on('changed', update));
  const all = computed(() => limits.value ?? []);
  /** Set while the dialog is open. */
  const editing = shallowRef<{ limit?: LimitStatus }>();
  const of = (instrumentId: string): LimitStatus[] =>
    all.value.filter(({ source }) => source.instrumentId === instrumentId);
  return { all, editing, of };
});
