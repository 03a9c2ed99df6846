import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { instrumentsApi } from '@shared/api/instruments';
import type { liveApi, LiveValues } from '@shared/api/live';
import type { InstrumentStatus } from '@shared/instrument';
import { api, isConnected, mirror } from '../host/api';
import { seriesColourName } from '../ui/theme';
import { repeatWhileVisible } from '../ui/timing';

export const instrumentsClient = api<typeof instrumentsApi>('instruments');
export const liveClient = api<typeof liveApi>('live');

/** How the add dialog starts. */
export interface AddRequest {
  conn?: string;
  identify?: boolean;
}

/** The instruments, and the one latest reading of each channel. Series of readings never come here. */
export const useInstruments = defineStore('instruments', () => {
  const statuses = mirror(instrumentsClient.list, (update) => instrumentsClient.on('changed', update));
  const values = mirror(liveClient.latest, (update) => liveClient.on('updated', update));
  const all = computed(() => statuses.value ?? []);
  const isLoaded = computed(() => statuses.value !== undefined);
  /** Set while the add dialog is open. */
  const adding = shallowRef<AddRequest>();

  const sinceUpdateMs = ref(0);
  let updatedAtMs = 0;
  watch(values, () => ([updatedAtMs, sinceUpdateMs.value] = [performance.now(), 0]), { flush: 'sync' });
  repeatWhileVisible(500, () => (sinceUpdateMs.value = performance.now() - updatedAtMs));

  function liveOf(id: string): LiveValues | undefined {
    return values.value?.find(({ instrumentId }) => instrumentId === id);
  }

  function ageMsOf(id: string): number {
    return (liveOf(id)?.ageMs ?? Infinity) + sinceUpdateMs.value;
  }

  function isStale({ id, state, staleAfterMs }: InstrumentStatus): boolean {
    return !isConnected.value || state !== 'live' || ageMsOf(id) > staleAfterMs;
  }

  /** A colour of theme.css, the same on the card and in the chart. */
  function colourName(id: string): string {
    const index = all.value.findIndex((instrument) => instrument.id === id);
    return seriesColourName(index < 0 ? 7 : index);
  }

  function startAdding(request: AddRequest = {}): void {
    adding.value = request;
  }

  return { all, isLoaded, adding, liveOf, ageMsOf, isStale, colourName, startAdding };
});
