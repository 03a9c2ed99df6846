// Everything that blocks on a log. It runs in log-operations.worker.ts, away from the thread that reads the meters.
import { parse } from 'node:path';
import type { ExportOptions, LogDetails, LogSummary } from '@shared/api/logs';
import type { ChartQuery, Span } from '@shared/chart';
import { toProblem } from '@shared/errors';
import type { Histogram, LogEdit } from '@shared/log-file';
import { exportChunks } from '../../formats/export';
import { saveChunks } from '../../formats/tables/save';
import { freeLogPath, isLogPath } from '../../storage/library/folder';
import { logSource, writeLog } from '../../storage/library/log-source';
import { editLog } from '../../storage/log/edits';
import { realPathOf } from '../../storage/log/file';
import { hasWriter } from '../../storage/log/lock';
import { LogReader } from '../../storage/log/reader';

const SEARCHED_NOTE_CHARACTERS = 2000;
/** The part of an import's time that checking the table takes. */
const CHECKING_SHARE = 0.4;

/** Throws once the work has been cancelled. */
export type Progress = (fraction: number) => void;

export const operations = {
  summary(path: string): LogSummary {
    try {
      const { name, notes, instruments, clock, extent, count } = new LogReader(path).info();
      return {
        name: name || parse(path).name,
        notes: notes.slice(0, SEARCHED_NOTE_CHARACTERS),
        instruments: instruments.map((instrument) => instrument.name),
        clock,
        extent,
        count,
      };
    } catch (error) {
      return { name: parse(path).name, notes: '', instruments: [], clock: 'utc', count: 0, problem: toProblem(error) };
    }
  },

  details(path: string): LogDetails {
    const reader = new LogReader(path);
    const info = reader.info();
    return { ...info, name: info.name || parse(path).name, markers: reader.markers(), gaps: reader.gaps() };
  },

  chart: (path: string, query: ChartQuery) => new LogReader(path).chart(query),
  statistics: (path: string, range: Partial<Span>) => new LogReader(path).statistics(range),
  histogram: (path: string, { seriesId, ...range }: Partial<Span> & { seriesId: string }): Histogram =>
    new LogReader(path).histogram(seriesId, range) ?? { start: 0, binWidth: 0, counts: [] },
  rows: (path: string, { firstRow, count }: { firstRow: number; count: number }) =>
    new LogReader(path).rows(firstRow, count),
  rowAt: (path: string, timeMs: number) => new LogReader(path).rowAt(timeMs),
  mainCountsSince: (path: string, fromMs: number) => new LogReader(path).mainCountsSince(fromMs),
  edit: (path: string, edit: LogEdit) => editLog(path, edit),
  isBeingWritten: (path: string) => hasWriter(realPathOf(path)),

  export(path: string, { target, ...options }: ExportOptions & { target: string }, progress: Progress): Promise<void> {
    return saveChunks(target, exportChunks(logSource(path), options, progress));
  },

  async import(
    path: string,
    { library, options }: { library: string; options: Record<string, string> },
    progress: Progress,
  ): Promise<{ path: string; remarks: string[] }> {
    const { parseImportOptions } = await import('../../formats/import/options');
    const { openTable } = await import('../../formats/import/table-source');
    const table = isLogPath(path)
      ? undefined
      : openTable(path, parseImportOptions(options), (fraction) => progress(fraction * CHECKING_SHARE));
    const remarks = table?.remarks ?? [];
    const source = table
      ? { ...table, notes: [`Imported from ${parse(path).base}.`, ...remarks].join('\n') }
      : logSource(path);
    const target = freeLogPath(library, source.name);
    for (const fraction of writeLog(source, target)) progress(CHECKING_SHARE + fraction * (1 - CHECKING_SHARE));
    return { path: target, remarks };
  },
};

export type Operations = typeof operations;
