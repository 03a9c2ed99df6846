import { z } from 'zod';
import { chartQuery, type ChartData, type Span } from '../chart';
import type { Problem } from '../errors';
import { logEdit } from '../log-file';
import type { Histogram, LogClock, LogGap, LogInfo, Marker, SeriesStatistics } from '../log-file';
import type { Reading } from '../reading';
import { event, request, type Contract } from './contract';

/** What the library shows of a log without opening it. */
export interface LogSummary {
  name: string;
  /** Only their start, for searching. */
  notes: string;
  instruments: string[];
  clock: LogClock;
  extent?: Span;
  count: number;
  /** Why it cannot be read. */
  problem?: Problem;
}

export interface LogEntry extends LogSummary {
  id: string;
  fileName: string;
  /** `elsewhere`: opened from outside the library, and listed only at the bench. */
  place: 'library' | 'recordings' | 'elsewhere';
  sizeBytes: number;
  modifiedMs: number;
  /** It is being written by this Benchlog. */
  active: boolean;
}

export interface LogDetails extends LogInfo {
  markers: Marker[];
  gaps: LogGap[];
}

export interface OpenedLog {
  id: string;
  /** What an import assumed or left out. */
  remarks: string[];
}

/** Clients name logs only by these, never by path. */
const id = z.string().max(64);
const range = { fromMs: z.number().optional(), toMs: z.number().optional() };
/** Of the requests that wait in one lane, only the newest is answered. The others give null. */
const query = z.object({ id, lane: z.string().max(64) });

export const exportOptions = z.object({
  /** As after `-O`: `csv:layout=wide`. */
  format: z.string().max(200),
  ...range,
  everyMs: z.number().int().min(1).optional(),
});
export type ExportOptions = z.infer<typeof exportOptions>;

export const logsApi = {
  name: 'logs',
  requests: {
    /** The most recently changed first. */
    list: request('view', z.void()).gives<LogEntry[]>(),
    /** The id of the log that is being written, if the caller may read it. */
    activeId: request('view', z.void()).gives<string | null>(),
    details: request('view', id).gives<LogDetails>(),
    chart: request('view', query.extend(chartQuery.shape)).gives<ChartData | null>(),
    statistics: request('view', query.extend(range)).gives<SeriesStatistics[] | null>(),
    /** Without counts if the series has no value in the range. */
    histogram: request('view', query.extend({ seriesId: id, ...range })).gives<Histogram | null>(),
    rows: request(
      'view',
      query.extend({ firstRow: z.number().int().min(0), count: z.number().int().min(1).max(10_000) }),
    ).gives<Reading[] | null>(),
    /** The row of the first reading at or after a time. */
    rowAt: request('view', z.object({ id, timeMs: z.number() })).gives<number>(),
    /** Gives whether a file was saved. */
    export: request('view', exportOptions.extend({ id })).gives<boolean>(),
    edit: request('control', z.object({ id, edit: logEdit })).gives<void>(),
    /** Deletes a log of the library, into the trash where there is one. Any other is only taken off the list. */
    remove: request('control', id).gives<void>(),
    /** Opens a log, or imports a table into the library. `options` are those of `-I csv`. */
    open: request(
      'control',
      z.object({ handle: z.string(), options: z.record(z.string(), z.string().max(100)).optional() }),
    ).gives<OpenedLog>(),
    /** Saves a PNG, and gives whether it did. */
    savePicture: request('local', z.object({ name: z.string(), base64: z.string().max(50_000_000) })).gives<boolean>(),
    reveal: request('local', id).gives<void>(),
    /** Asks the window to show a log, now or when it has loaded. */
    show: request('local', z.object({ path: z.string() })).gives<void>(),
    /** The id that `show` asked for, once. */
    takeShown: request('local', z.void()).gives<string | null>(),
  },
  events: { changed: event<void>(), shown: event<void>('local') },
} as const satisfies Contract;
