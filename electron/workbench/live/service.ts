import { open } from 'node:fs/promises';
import { liveApi, type LiveValues } from '@shared/api/live';
import { BenchError } from '@shared/errors';
import { fileNameTime } from '@shared/time';
import type { History } from '../../feed/history';
import { chartOfHistory } from '../../feed/history-chart';
import { createEncoder } from '../../formats/registry';
import { explainFileError } from '../../runtime/files';
import { throttle } from '../../runtime/waiting';
import type { Service } from '../service';
import type { Task } from '../tasks/tasks';

/** The first change goes out at once; a fast meter then gets about one update for each frame of the screen. */
const UPDATE_MS = 25;
const EXPORT_BATCH = 4096;

/** In batches, so that the meters are read in between. */
async function writeCsv(history: History, path: string, task: Task): Promise<void> {
  const { firstIndex, endIndex } = history;
  const encoder = createEncoder('csv');
  const file = await open(path, 'w');
  try {
    await file.writeFile(encoder.header?.() ?? '');
    for (let index = firstIndex; index < endIndex; index += EXPORT_BATCH) {
      task.signal.throwIfAborted();
      await file.writeFile(encoder.rows(history.slice(index, Math.min(endIndex, index + EXPORT_BATCH))));
      task.progress(index - firstIndex, endIndex - firstIndex);
    }
    await file.writeFile(encoder.footer?.() ?? '');
  } finally {
    await file.close();
  }
}

export const service: Service<typeof liveApi> = {
  contract: liveApi,
  start({ interactive, feed, instruments, latest, history, clock, tasks }, emit) {
    const snapshot = (): LiveValues[] => instruments.statuses().flatMap(({ id }) => latest.of(id, clock.nowMs()) ?? []);
    const updates = throttle(UPDATE_MS, () => emit('updated', snapshot()));
    if (interactive) feed.subscribe({ readings: updates.trigger });
    return {
      close: updates.cancel,
      handlers: {
        latest: snapshot,
        resetStatistics(id) {
          latest.resetStatistics(id);
          updates.trigger();
        },
        nowMs: () => clock.nowMs(),
        chart: (query) => chartOfHistory(history, query, clock.nowMs()),
        page({ endIndex = history.endIndex, count }) {
          const end = Math.min(endIndex, history.endIndex);
          const fromIndex = Math.max(history.firstIndex, end - count);
          return {
            firstIndex: history.firstIndex,
            endIndex: history.endIndex,
            fromIndex,
            readings: history.slice(fromIndex, end),
          };
        },
        exportCsv(_, caller) {
          if (history.endIndex === 0) throw new BenchError('not-found', 'There are no readings to export yet.');
          return caller.saveFile(`Readings ${fileNameTime(clock.nowMs())}.csv`, (path) =>
            tasks
              .run('Exporting readings', (task) => writeCsv(history, path, task))
              .catch((error) => {
                throw explainFileError(error, path);
              }),
          );
        },
      },
    };
  },
};
