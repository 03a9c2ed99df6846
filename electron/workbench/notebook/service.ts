import { join } from 'node:path';
import { memoryApi } from '@shared/api/memory';
import { notebookApi, type AutoCapture } from '@shared/api/notebook';
import { messageOf } from '@shared/errors';
import type { Entry, Observation } from '@shared/notebook';
import { fileNameFor } from '../../storage/library/folder';
import type { Notebook } from '../../storage/notebook/notebook';
import type { Service } from '../service';
import { AutoCapturer } from './auto-capture';
import { observeNow } from './observe';
import { missingFrom, readSaved } from './saved';

const FILE_NAME = 'Measurements.sqlite';

export const service: Service<typeof notebookApi> = {
  contract: notebookApi,
  start(bench, emit) {
    let opened: Notebook | undefined;
    let auto: { capturer: AutoCapturer; stop(): void } | undefined;

    const open = async (): Promise<Notebook> => {
      const { Notebook } = await import('../../storage/notebook/notebook');
      return (opened ??= new Notebook(join(bench.folders.library, FILE_NAME)));
    };
    const change = async <T>(work: (notebook: Notebook) => T): Promise<T> => {
      const result = work(await open());
      emit('changed', null);
      return result;
    };
    const save = async (sheetId: number, observation: Observation): Promise<Entry> => {
      const [entry] = (await open()).add(sheetId, [observation]) as [Entry];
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
            bench.notices.post('warning', `${display} was not saved, and auto-capture is off. ${messageOf(error)}`);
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
      close: () => opened?.close(),
      handlers: {
        async sheets() {
          const notebook = await open();
          const sheets = notebook.sheets();
          return sheets.length > 0 ? sheets : [notebook.addSheet()];
        },
        entries: async (sheetId) => (await open()).entries(sheetId),
        addSheet: () => change((notebook) => notebook.addSheet()),
        changeSheet: (wanted) => change((notebook) => notebook.changeSheet(wanted)),
        setSheetDeleted({ id, deleted }) {
          if (deleted && auto?.capturer.status.sheetId === id) stopAuto();
          return change((notebook) => notebook.setSheetDeleted(id, deleted));
        },
        capture({ sheetId, instrumentId }) {
          const observation = observeNow(bench, instrumentId);
          auto?.capturer.noteSaved(instrumentId);
          return save(sheetId, observation);
        },
        async copySaved({ sheetId, instrumentId }) {
          const { name } = bench.instruments.get(instrumentId).config;
          const saved = await readSaved(bench.client(memoryApi), instrumentId);
          return change(
            (notebook) => notebook.add(sheetId, missingFrom(notebook.entries(sheetId), saved, name)).length,
          );
        },
        changeEntry: (wanted) => change((notebook) => notebook.changeEntry(wanted)),
        setEntriesDeleted: ({ ids, deleted }) => change((notebook) => notebook.setEntriesDeleted(ids, deleted)),
        autoCapture: () => auto?.capturer.status ?? null,
        setAutoCapture: (wish) => (wish ? startAuto(wish) : stopAuto()),
        async export({ sheetId, format }, caller) {
          const notebook = await open();
          const { tableOfSheet } = await import('../../storage/notebook/table');
          const { saveTable } = await import('../../formats/tables/save');
          const table = tableOfSheet(notebook.sheet(sheetId), notebook.entries(sheetId));
          return caller.saveFile(`${fileNameFor(table.name)}.${format}`, (path) => saveTable(path, format, table));
        },
      },
    };
  },
};
