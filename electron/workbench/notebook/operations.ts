// Everything that blocks on the notebook. It runs in notebook.worker.ts, away from the thread that reads the meters.
import type { EntryChange, SheetChange } from '@shared/api/notebook';
import type { StoredSample } from '@shared/memory';
import type { Entry, Observation, Sheet } from '@shared/notebook';
import { saveTable } from '../../formats/tables/save';
import { missingFrom } from '../../storage/notebook/missing';
import type { Notebook } from '../../storage/notebook/notebook';
import { tableOfSheet } from '../../storage/notebook/table';

/** Taking in a page costs the meters' thread a few milliseconds. */
const PAGE_ENTRIES = 500;

export const operations = {
  sheets(notebook: Notebook): Sheet[] {
    const sheets = notebook.sheets();
    return sheets.length > 0 ? sheets : [notebook.addSheet()];
  },
  sheet: (notebook: Notebook, id: number) => notebook.sheet(id),
  page: (notebook: Notebook, sheetId: number, afterId: number) => notebook.entries(sheetId, afterId, PAGE_ENTRIES),
  addSheet: (notebook: Notebook) => notebook.addSheet(),
  changeSheet: (notebook: Notebook, change: SheetChange) => notebook.changeSheet(change),
  setSheetDeleted: (notebook: Notebook, id: number, deleted: boolean) => notebook.setSheetDeleted(id, deleted),
  add: (notebook: Notebook, sheetId: number, observation: Observation) =>
    notebook.add(sheetId, [observation])[0] as Entry,
  addMissing(notebook: Notebook, sheetId: number, pagesJson: string[], instrument: string): number {
    const saved = pagesJson.flatMap((page) => JSON.parse(page) as StoredSample[]);
    return notebook.add(sheetId, missingFrom(notebook.entries(sheetId), saved, instrument)).length;
  },
  changeEntry: (notebook: Notebook, change: EntryChange) => notebook.changeEntry(change),
  setEntriesDeleted: (notebook: Notebook, ids: number[], deleted: boolean) => notebook.setEntriesDeleted(ids, deleted),
  export: (notebook: Notebook, sheetId: number, path: string, format: 'csv' | 'xlsx') =>
    saveTable(path, format, tableOfSheet(notebook.sheet(sheetId), notebook.entries(sheetId))),
};

export type Operations = typeof operations;
