import { writeFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { loggingApi } from '@shared/api/logging';
import { logsApi } from '@shared/api/logs';
import { BenchError } from '@shared/errors';
import { findFormat } from '../../formats/registry';
import { fileNameFor, isLogPath } from '../../storage/library/folder';
import { hideFolders, hidingInErrors } from '../remote-paths';
import type { Caller, Service } from '../service';
import { Library } from './library';
import { LogThread } from './log-thread';

export const service: Service<typeof logsApi> = {
  contract: logsApi,
  start(bench, emit) {
    // Histograms and long lists take a while, and must not hold up the chart.
    const [quick, slow] = [new LogThread(), new LogThread()];
    const library = new Library(bench.folders.library, bench.settings, (path) => slow.run('summary', path, undefined));
    const logging = bench.client(loggingApi);
    const pathOf = async (id: string, { access }: Caller): Promise<string> => (await library.locate(id, access)).path;
    const hide = (text: string): string => hideFolders(text, bench.folders);
    let shownId: string | null = null;

    let activePath: string | undefined;
    let activeId: Promise<string | undefined> = Promise.resolve(undefined);
    logging.on('changedHere', ({ active }) => {
      if (active?.path === activePath || !bench.interactive) return;
      activePath = active?.path;
      activeId = active ? library.add(active.path).catch(() => undefined) : Promise.resolve(undefined);
      emit('changed', undefined);
    });

    async function addLog(path: string): Promise<string> {
      await quick.run('details', path, undefined);
      return library.add(path);
    }

    return {
      close: async () => void (await Promise.all([quick.close(), slow.close()])),
      handlers: hidingInErrors<typeof logsApi>(hide, {
        async list(_, { access }) {
          const entries = await library.list(access, await activeId);
          if (access === 'local') return entries;
          return entries.map(({ problem, ...entry }) => ({
            ...entry,
            problem: problem && { ...problem, message: hide(problem.message) },
          }));
        },
        async activeId(_, { access }) {
          const id = await activeId;
          return id && (await library.find(id, access)) ? id : null;
        },
        details: async (id, caller) => quick.run('details', await pathOf(id, caller), undefined),
        chart: async ({ id, lane, ...query }, caller) =>
          quick.runNewest(lane, 'chart', await pathOf(id, caller), query),
        statistics: async ({ id, lane, ...range }, caller) =>
          quick.runNewest(lane, 'statistics', await pathOf(id, caller), range),
        histogram: async ({ id, lane, ...query }, caller) =>
          slow.runNewest(lane, 'histogram', await pathOf(id, caller), query),
        rows: async ({ id, lane, ...page }, caller) => quick.runNewest(lane, 'rows', await pathOf(id, caller), page),
        rowAt: async ({ id, timeMs }, caller) => quick.run('rowAt', await pathOf(id, caller), timeMs),

        async export({ id, ...options }, caller) {
          const path = await pathOf(id, caller);
          const { extension } = findFormat(options.format).format;
          const { name } = await quick.run('details', path, undefined);
          return caller.saveFile(`${fileNameFor(name)}.${extension}`, (target) =>
            bench.tasks.run(`Exporting ${name}`, (task) =>
              LogThread.runTask(task, 'export', path, { ...options, target }),
            ),
          );
        },

        async edit({ id, edit }, caller) {
          const path = await pathOf(id, caller);
          await (id === (await activeId) ? logging.edit(edit) : quick.run('edit', path, edit));
          emit('changed', undefined);
        },

        async remove(id, caller) {
          const location = await library.locate(id, caller.access);
          if (
            id === (await activeId) ||
            (location.place !== 'elsewhere' && (await quick.run('isBeingWritten', location.path, undefined)))
          ) {
            throw new BenchError('busy', 'This log is being written. Stop logging first.');
          }
          await library.remove(location, caller.trash?.bind(caller));
          emit('changed', undefined);
        },

        async open({ handle, options = {} }, caller) {
          const given = caller.pathOf(handle);
          // A remote client's file is an upload, which does not stay.
          const { path, remarks } =
            isLogPath(given) && caller.access === 'local'
              ? { path: given, remarks: [] }
              : await bench.tasks.run(`Importing ${basename(given)}`, (task) =>
                  LogThread.runTask(task, 'import', given, { library: bench.folders.library, options }),
                );
          const id = await addLog(path);
          emit('changed', undefined);
          return { id, remarks };
        },

        savePicture: ({ name, base64 }, caller) =>
          caller.saveFile(`${fileNameFor(name)}.png`, (path) => writeFile(path, base64, 'base64')),

        async reveal(id, caller) {
          const path = await pathOf(id, caller);
          if (!caller.reveal) throw new BenchError('unsupported', `A browser cannot show files. This log is ${path}.`);
          caller.reveal(path);
        },

        async show({ path }) {
          shownId = await addLog(path);
          emit('shown', undefined);
        },
        takeShown() {
          const id = shownId;
          shownId = null;
          return id;
        },
      }),
    };
  },
};
