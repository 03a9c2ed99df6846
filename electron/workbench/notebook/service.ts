import { join } from 'node:path';
import { memoryApi } from '@shared/api/memory';
import { notebookApi, type AutoCapture, type EntryChange } from '@shared/api/notebook';
import { messageOf } from '@shared/errors';
import type { Entry, Observation } from '@shared/notebook';
import { fileNameFor } from '../../storage/library/folder';
import { hideFolders, hidingInErrors } from '../remote-paths';
import type { Service } from '../service';
import { AutoCapturer } from './auto-capture';
import { NotebookThread } from './notebook-thread';
import { observeNow } from './observe';
import { readSaved } from './saved';

const FILE_NAME = 'Measurements.sqlite';

export const service: Service<typeof notebookApi> = {
  contract: notebookApi,
  start(bench, emit) {
    const notebook = new NotebookThread(join(bench.folders.library, FILE_NAME));
    const hide = (text: string): string => hideFolders(text, bench.folders);
    let auto: { capturer: AutoCapturer; stop(): void } | undefined;

    const change = async <T>(work: Promise<T>, edit: EntryChange | null = null): Promise<T> => {
      const result = await work;
      emit('changed', edit);
      return result;
    };
    const save = async (sheetId: number, observation: Observation): Promise<Entry> => {
      const entry = await notebook.run('add', sheetId, observation);
      emit('captured', { sheetId, entry });
      return entry;
    };

    const announceAuto = (): void => emit('autoCapture', auto?.capturer.status ?? null);
    const stopAuto = (): void => {
      auto?.stop();
      auto = undefined;
      announceAuto();
    };
    const startAuto = (wish: AutoCapture): void => {
      const old = auto?.capturer;
      const capturer = new AutoCapturer(wish, {
        changed: announceAuto,
        settled(observation) {
          save(wish.sheetId, observation).catch((error) => {
            const { display } = observation.measurements[0];
            bench.notices.post(
              'warning',
              `${display} was not saved, and auto-capture is off. ${hide(messageOf(error))}`,
            );
            stopAuto();
          });
        },
      });
      auto?.stop();
      auto = { capturer, stop: bench.feed.subscribe(capturer) };
      // Changing an option must not save the part on the probes again.
      if (old?.status.phase === 'settled') capturer.noteSaved(old.status.instrumentId);
      announceAuto();
    };

    return {
      close: () => notebook.close(),
      handlers: hidingInErrors<typeof notebookApi>(hide, {
        sheets: () => notebook.run('sheets'),
        entriesAfter: ({ sheetId, afterId }) => notebook.run('page', sheetId, afterId),
        addSheet: () => change(notebook.run('addSheet')),
        changeSheet: (wanted) => change(notebook.run('changeSheet', wanted)),
        setSheetDeleted({ id, deleted }) {
          if (deleted && auto?.capturer.status.sheetId === id) stopAuto();
          return change(notebook.run('setSheetDeleted', id, deleted));
        },
        capture({ sheetId, instrumentId }) {
          const observation = observeNow(bench, instrumentId);
          auto?.capturer.noteSaved(instrumentId);
          return save(sheetId, observation);
        },
        async copySaved({ sheetId, instrumentId }) {
          const { name } = bench.instruments.get(instrumentId).config;
          const pagesJson = await readSaved(bench.client(memoryApi), instrumentId);
          return change(notebook.run('addMissing', sheetId, pagesJson, name));
        },
        changeEntry: (wanted) => change(notebook.run('changeEntry', wanted), wanted),
        setEntriesDeleted: ({ ids, deleted }) => change(notebook.run('setEntriesDeleted', ids, deleted)),
        autoCapture: () => auto?.capturer.status ?? null,
        setAutoCapture: (wish) => (wish ? startAuto(wish) : stopAuto()),
        async export({ sheetId, format }, caller) {
          const { name } = await notebook.run('sheet', sheetId);
          const write = (path: string): Promise<void> => notebook.run('export', sheetId, path, format);
          return caller.saveFile(`${fileNameFor(name)}.${format}`, write);
        },
      }),
    };
  },
};
