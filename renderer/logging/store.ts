import { defineStore } from 'pinia';
import { computed, ref } from 'vue';
import type { loggingApi } from '@shared/api/logging';
import { api, mirror } from '../host/api';
import { showView } from '../shell/views';
import { attempt, toast } from '../ui/feedback';
import { logsClient } from '../views/logs/client';

export const loggingClient = api<typeof loggingApi>('logging');

export const useLogging = defineStore('logging', () => {
  const status = mirror(loggingClient.status, (update) => loggingClient.on('changed', update));
  const active = computed(() => status.value?.active);
  const interrupted = computed(() => status.value?.interrupted);
  /** Starting or stopping. */
  const isBusy = ref(false);

  async function once(action: () => Promise<unknown>): Promise<void> {
    if (isBusy.value) return;
    isBusy.value = true;
    await attempt(action);
    isBusy.value = false;
  }

  const start = (): Promise<void> => once(() => loggingClient.start({}));
  const continueInterrupted = (): Promise<void> => once(() => loggingClient.continueInterrupted());
  const stop = (): Promise<void> =>
    once(async () => {
      const name = active.value?.name;
      const id = await logsClient.activeId().catch(() => undefined);
      await loggingClient.stop();
      toast(`"${name}" is saved. Find it under Logs.`, 'info', {
        label: 'Show it',
        run: () => showView('logs', id ?? undefined),
      });
    });

  return { active, interrupted, isBusy, start, stop, continueInterrupted };
});
