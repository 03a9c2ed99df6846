import { loggingApi } from '@shared/api/logging';
import type { Service } from '../service';
import { Logger } from './logger';

export const service: Service<typeof loggingApi> = {
  contract: loggingApi,
  start(bench, emit) {
    const logger = new Logger(bench, (status) => emit('changed', status));
    return {
      close: () => logger.close(),
      handlers: {
        status: () => logger.ready.then(() => logger.status()),
        start: (options) => logger.startInLibrary(options),
        startAt: ({ path, ifExists, options }) => logger.start(path, ifExists, options),
        stop: () => logger.stop(),
        addMarker: ({ text, timeMs = bench.clock.nowMs() }) => logger.edit({ type: 'add-marker', timeMs, text }),
        edit: (edit) => logger.edit(edit),
        continueInterrupted: () => logger.continueInterrupted(),
        dismissInterrupted: () => logger.dismissInterrupted(),
      },
    };
  },
};
