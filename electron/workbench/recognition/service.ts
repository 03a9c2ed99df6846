import { recognitionApi } from '@shared/api/recognition';
import { BenchError } from '@shared/errors';
import { watchPorts } from '../../transports/watch';
import { checkReach } from '../instruments/reach';
import type { Service } from '../service';
import { Newcomers } from './newcomers';

export const service: Service<typeof recognitionApi> = {
  contract: recognitionApi,
  start(bench, emit) {
    const newcomers = new Newcomers(bench);
    let asked: { controller: AbortController; done: Promise<unknown> } | undefined;
    const stop = async (): Promise<void> => {
      asked?.controller.abort(new BenchError('cancelled', 'Cancelled.'));
      await asked?.done.catch(() => {});
    };
    newcomers.changed.add(() => emit('offers', newcomers.offers()));
    bench.instruments.beforeOpening = async (conn) => void (await Promise.all([newcomers.release(conn), stop()]));
    const stopWatching = bench.interactive ? watchPorts((ports) => newcomers.update(ports)) : undefined;
    return {
      async close() {
        stopWatching?.();
        await Promise.all([newcomers.close(), stop()]);
      },
      handlers: {
        async identify(conn, caller) {
          checkReach(conn, caller);
          const [{ recognise }] = await Promise.all([import('./recognise'), newcomers.release(conn), stop()]);
          const controller = new AbortController();
          const done = recognise(conn, { signal: controller.signal });
          asked = { controller, done };
          return done;
        },
        stop,
        offers: () => newcomers.offers(),
        dismiss: (conn) => newcomers.release(conn),
      },
    };
  },
};
