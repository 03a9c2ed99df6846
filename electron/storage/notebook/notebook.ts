import type { EntryChange, SheetChange } from '@shared/api/notebook';
import { BenchError } from '@shared/errors';
import { labelAfter, MOST_ENTRIES, type Entry, type Observation, type Sheet } from '@shared/notebook';
import { readSortingRule } from '@shared/sorting';
import type { Database } from '../log/database';
import { explainNotebookError, openNotebookFile } from './file';

type SheetRow = Omit<Sheet, 'sorting'> & { sorting: string | null };
type EntryRow = Omit<Entry, 'measurements' | 'meterClock'> & { measurements: string; meterClock: number };
type Parameter = string | number | null;

const FIRST_LABEL = 'M1';
const SHEETS = `FROM (
  SELECT *, (SELECT count(*) FROM entries WHERE sheet_id = sheets.id AND entries.deleted = 0) AS entry_count FROM sheets
) WHERE deleted = 0 ORDER BY id`;
const ENTRY_COLUMNS = 'label, note, time_ms, meter_clock, instrument, measurements';

/**
 * The sheets of single measurements. Every change is on the disk when its method returns, and none erases a row.
 * Calls block: keep them off the thread that reads the meters.
 */
export class Notebook {
  private readonly database: Database;

  constructor(private readonly path: string) {
    this.database = openNotebookFile(path);
  }

  sheets(): Sheet[] {
    const rows = this.select<SheetRow>('id, name, next_label, sorting, entry_count', SHEETS);
    return rows.map((row) => ({ ...row, sorting: JSON.parse(row.sorting ?? 'null') ?? undefined }));
  }

  sheet(id: number): Sheet {
    const sheet = this.sheets().find((sheet) => sheet.id === id);
    if (!sheet) throw new BenchError('not-found', 'This sheet was deleted. Choose another.');
    return sheet;
  }

  entries(sheetId: number, afterId = 0, count = MOST_ENTRIES): Entry[] {
    const rest = 'FROM entries WHERE sheet_id = ? AND deleted = 0 AND id > ? ORDER BY id LIMIT ?';
    return this.select<EntryRow>(`id, ${ENTRY_COLUMNS}`, rest, sheetId, afterId, count).map((row) => ({
      ...row,
      meterClock: row.meterClock === 1,
      measurements: JSON.parse(row.measurements),
    }));
  }

  addSheet(): Sheet {
    const names = new Set(this.sheets().map(({ name }) => name));
    let name = 'Sheet 1';
    while (names.has(name)) name = labelAfter(name);
    return this.sheet(this.insert('INSERT INTO sheets (name, next_label) VALUES (?, ?)', name, FIRST_LABEL));
  }

  changeSheet({ id, ...change }: SheetChange): void {
    const old = this.sheet(id);
    const { name = old.name, nextLabel = old.nextLabel, sorting = old.sorting } = change;
    if (sorting) readSortingRule(sorting);
    const rule = sorting ? JSON.stringify(sorting) : null;
    this.run('UPDATE sheets SET name = ?, next_label = ?, sorting = ? WHERE id = ?', name, nextLabel, rule, id);
  }

  setSheetDeleted(id: number, deleted: boolean): void {
    this.run('UPDATE sheets SET deleted = ? WHERE id = ?', Number(deleted), id);
  }

  /** All or none of them, each under the sheet's next label. */
  add(sheetId: number, observations: readonly Observation[]): Entry[] {
    return this.atomically(() => {
      const sheet = this.sheet(sheetId);
      if (sheet.entryCount + observations.length > MOST_ENTRIES) {
        throw new BenchError('too-large', `A sheet holds up to ${MOST_ENTRIES} measurements. Start a new sheet.`);
      }
      let { nextLabel } = sheet;
      const entries = observations.map((observation) => {
        const { timeMs, meterClock, instrument, measurements } = observation;
        const label = nextLabel;
        nextLabel = labelAfter(label);
        const id = this.insert(
          `INSERT INTO entries (sheet_id, ${ENTRY_COLUMNS}) VALUES (?, ?, '', ?, ?, ?, ?)`,
          ...[sheetId, label, timeMs, Number(meterClock), instrument, JSON.stringify(measurements)],
        );
        return { ...observation, id, label, note: '' };
      });
      this.run('UPDATE sheets SET next_label = ? WHERE id = ?', nextLabel, sheetId);
      return entries;
    });
  }

  changeEntry({ id, label, note }: EntryChange): void {
    const sql = 'UPDATE entries SET label = coalesce(?, label), note = coalesce(?, note) WHERE id = ?';
    this.run(sql, label ?? null, note ?? null, id);
  }

  setEntriesDeleted(ids: readonly number[], deleted: boolean): void {
    const sql = 'UPDATE entries SET deleted = ? WHERE id IN (SELECT value FROM json_each(?))';
    this.run(sql, Number(deleted), JSON.stringify(ids));
  }

  close(): void {
    this.database.close();
  }

  private select<Row>(columns: string, rest: string, ...parameters: Parameter[]): Row[] {
    return this.explained(() => this.database.select<Row>(columns, rest, ...parameters));
  }

  private run(sql: string, ...parameters: Parameter[]): void {
    this.explained(() => this.database.run(sql, ...parameters));
  }

  /** Gives the new row's id. */
  private insert(sql: string, ...parameters: Parameter[]): number {
    this.run(sql, ...parameters);
    return this.select<{ id: number }>('id', 'FROM (SELECT last_insert_rowid() AS id)')[0]?.id ?? 0;
  }

  private atomically<T>(work: () => T): T {
    return this.explained(() => this.database.transaction('IMMEDIATE', work));
  }

  private explained<T>(work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw explainNotebookError(error, this.path);
    }
  }
}
