import { basename, dirname } from 'node:path';
import { loggingApi, type ActiveLog, type LoggingStatus } from '@shared/api/logging';
import { hideFolders, hidingInErrors } from '../remote-paths';
import type { Caller, Service } from '../service';
import { Logger } from './logger';

export const service: Service<typeof loggingApi> = {
  contract: loggingApi,
  start(bench, emit) {
    const logger = new Logger(bench, (status) => {
      emit('changedHere', status);
      emit('changed', withoutFolders(status));
    });
    const hide = (text: string): string => hideFolders(text, bench.folders, ...logger.paths.map(dirname));
    const shareable = ({ path, alarm, ...log }: ActiveLog): ActiveLog => ({
      ...log,
      path: basename(path),
      alarm: alarm && { ...alarm, message: hide(alarm.message) },
    });
    const withoutFolders = ({ active, interrupted }: LoggingStatus): LoggingStatus => ({
      active: active && shareable(active),
      interrupted: interrupted && { ...interrupted, path: basename(interrupted.path) },
    });
    const shownTo = ({ access }: Caller, log: ActiveLog): ActiveLog => (access === 'local' ? log : shareable(log));

    return {
      close: () => logger.close(),
      handlers: hidingInErrors<typeof loggingApi>(hide, {
        async status(_, { access }) {
          await logger.ready;
          return access === 'local' ? logger.status() : withoutFolders(logger.status());
        },
        start: async (options, caller) => shownTo(caller, await logger.startInLibrary(options)),
        startAt: ({ path, ifExists, options }) => logger.start(path, ifExists, options),
        prepareAt: ({ path, ifExists, options }) => logger.prepare(path, ifExists, options),
        startPrepared: () => logger.startPrepared(),
        stop: () => logger.stop(),
        addMarker: ({ text, timeMs = bench.clock.nowMs() }) => logger.edit({ type: 'add-marker', timeMs, text }),
        edit: (edit) => logger.edit(edit),
        continueInterrupted: async (_, caller) => shownTo(caller, await logger.continueInterrupted(caller.access)),
        dismissInterrupted: () => logger.dismissInterrupted(),
      }),
    };
  },
};
