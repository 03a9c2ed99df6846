import { signalsApi } from '@shared/api/signals';
import type { Service } from '../service';
import type { Viewer } from './viewer';

export const service: Service<typeof signalsApi> = {
  contract: signalsApi,
  start(bench, emit) {
    let loading: Promise<Viewer> | undefined;
    const viewer = (): Promise<Viewer> =>
      (loading ??= import('./viewer').then(({ Viewer }) => new Viewer(bench.tasks, (state) => emit('changed', state))));
    return {
      handlers: {
        catalog: async () => (await viewer()).catalog(),
        state: async () => (await viewer()).state,
        open: async ({ handle, name, format, options }, caller) =>
          (await viewer()).open(caller.pathOf(handle), name, { name: format, options }),
        openDemo: async () => (await viewer()).openDemo(),
        close: async () => (await viewer()).close(),
        decode: async (setups) => (await viewer()).decode(setups),
        traces: async (wanted) => (await viewer()).traces(wanted),
        edgesAround: async ({ channel, sample }) => (await viewer()).edgesAround(channel, sample),
        annotations: async ({ filter, offset, count }) => (await viewer()).annotations(filter, offset, count),
        exportAnnotations: async (filter, caller) => (await viewer()).exportAnnotations(filter, caller),
        save: async (format, caller) => (await viewer()).save(format, caller),
      },
      close: async () => (await loading)?.close(),
    };
  },
};
