import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { signalsApi } from '@shared/api/signals';
import { toProblem } from '@shared/errors';
import type { Annotation, DecoderSetup } from '@shared/signals';
import { api, host, mirror } from '../../host/api';
import { attempt } from '../../ui/feedback';
import { revealing, type Viewport } from './viewport';

export const signalsClient = api<typeof signalsApi>('signals');

export type CursorName = 'A' | 'B';

/** How a file is to be read. An empty format is detected. */
export interface OpenAs {
  format: string;
  options: Record<string, string>;
}

const DETECT: OpenAs = { format: '', options: {} };

/** Outlives the view, so that coming back to it finds the same place. */
export const useSignals = defineStore('signals', () => {
  const state = mirror(signalsClient.state, (update) => signalsClient.on('changed', update));
  const catalog = mirror(signalsClient.catalog, () => {});
  const capture = computed(() => state.value?.capture);
  const decoded = computed(() => state.value?.decoded);
  const viewport = shallowRef<Viewport>({ start: 0, end: 1 });
  const cursors = ref<Partial<Record<CursorName, number>>>({});
  const selected = shallowRef<Annotation>();
  /** The file last chosen, which can be read again in another way, and why it could not be read. */
  const chosen = shallowRef<OpenAs & { file: File; failure?: string }>();
  const setups = shallowRef<DecoderSetup[]>([]);
  let unansweredChanges = 0;

  const showAll = (): void => void (viewport.value = { start: 0, end: capture.value?.sampleCount ?? 1 });

  watch(
    () => capture.value?.id,
    () => {
      cursors.value = {};
      showAll();
    },
    { flush: 'sync' },
  );
  watch(decoded, () => (selected.value = undefined));
  watch(state, () => {
    if (unansweredChanges === 0) setups.value = state.value?.setups ?? [];
  });

  async function open(file: File, { format, options }: OpenAs = DETECT): Promise<void> {
    const attempted = { file, format, options };
    chosen.value = attempted;
    try {
      await signalsClient.open({ handle: await host.handleOfFile(file), name: file.name, format, options });
    } catch (error) {
      const { code, message } = toProblem(error);
      if (chosen.value === attempted)
        chosen.value = code === 'cancelled' ? undefined : { ...attempted, failure: message };
    }
  }

  async function decode(wanted: DecoderSetup[]): Promise<void> {
    setups.value = wanted;
    unansweredChanges++;
    await attempt(() => signalsClient.decode(wanted));
    unansweredChanges--;
  }

  function reveal(annotation: Annotation): void {
    selected.value = annotation;
    viewport.value = revealing(viewport.value, annotation, capture.value?.sampleCount ?? 1);
  }

  return {
    state,
    catalog,
    capture,
    decoded,
    viewport,
    cursors,
    selected,
    chosen,
    setups,
    showAll,
    open,
    decode,
    reveal,
  };
});
