import { signalsApi } from '@shared/api/signals';
import { BenchError } from '@shared/errors';
import type { SignalsState } from '@shared/signals';
import type { Caller, Service } from '../service';
import type { Viewer } from './viewer';

/** To remote clients, a private capture looks like none. */
const hidden = ({ revision }: SignalsState): SignalsState => ({ revision, setups: [] });

export const service: Service<typeof signalsApi> = {
  contract: signalsApi,
  start(bench, emit) {
    let loading: Promise<Viewer> | undefined;
    let wasPrivate = false;
    function announce(state: SignalsState, isPrivate: boolean): void {
      if (isPrivate && !wasPrivate) emit('changed', hidden(state));
      wasPrivate = isPrivate;
      if (isPrivate) bench.events.emit(`${signalsApi.name}.changed`, state, 'local');
      else emit('changed', state);
    }
    const viewer = (): Promise<Viewer> =>
      (loading ??= import('./viewer').then(({ Viewer }) => new Viewer(bench.tasks, announce)));
    /** Whatever reads the capture's content goes through here. */
    async function viewerFor({ access }: Caller): Promise<Viewer> {
      const loaded = await viewer();
      if (access === 'local' || !loaded.isPrivate) return loaded;
      throw new BenchError('permission-denied', 'This capture is shown only at the bench. Open a copy of it here.');
    }
    return {
      handlers: {
        catalog: async () => (await viewer()).catalog(),
        async state(_, { access }) {
          const { state, isPrivate } = await viewer();
          return isPrivate && access !== 'local' ? hidden(state) : state;
        },
        open: async ({ handle, name, format, options }, caller) =>
          (await viewer()).open(caller.pathOf(handle), name, { name: format, options }, caller.access === 'local'),
        openDemo: async () => (await viewer()).openDemo(),
        close: async () => (await viewer()).close(),
        decode: async (setups, caller) => (await viewerFor(caller)).decode(setups),
        traces: async (wanted, caller) => (await viewerFor(caller)).traces(wanted),
        edgesAround: async ({ channel, sample }, caller) => (await viewerFor(caller)).edgesAround(channel, sample),
        annotations: async ({ filter, offset, count }, caller) =>
          (await viewerFor(caller)).annotations(filter, offset, count),
        exportAnnotations: async (filter, caller) => (await viewerFor(caller)).exportAnnotations(filter, caller),
        save: async (format, caller) => (await viewerFor(caller)).save(format, caller),
      },
      close: async () => (await loading)?.close(),
    };
  },
};
