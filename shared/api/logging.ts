import { z } from 'zod';
import type { Problem } from '../errors';
import { logEdit, logName, logNotes, markerText } from '../log-file';
import { event, request, type Contract } from './contract';

/** `{}` logs every reading of every instrument into a new file in the library, until stopped. */
export const loggingOptions = z.object({
  name: logName.optional(),
  notes: logNotes.optional(),
  /** Without it, all instruments, also those that connect later. */
  instrumentIds: z.array(z.string()).min(1).max(1000).optional(),
  /** Keep the mean, minimum and maximum of each interval instead of every reading. */
  intervalMs: z.number().int().min(1).optional(),
  stopAfterMs: z.number().int().min(1).optional(),
  /** Counts logged readings of `main`, until each instrument has that many. */
  stopAfterCount: z.number().int().min(1).optional(),
  /** Begin with what the live chart holds. */
  includeHistory: z.boolean().optional(),
});
export type LoggingOptions = z.infer<typeof loggingOptions>;

const logAt = z.object({
  path: z.string(),
  ifExists: z.enum(['refuse', 'replace', 'continue']),
  options: loggingOptions,
});

export interface ActiveLog {
  /** Remote clients get only the file's name. */
  path: string;
  name: string;
  startedMs: number;
  elapsedMs: number;
  options: LoggingOptions;
  /** Readings that are on disk. */
  count: number;
  sizeBytes: number;
  /** The disk is nearly full. */
  warning?: string;
  /** Writing fails. Readings wait in memory, and writing resumes by itself. */
  alarm?: Problem;
}

/** A log that was being written when Benchlog or the computer stopped. */
export interface InterruptedLog {
  path: string;
  name: string;
}

export interface LoggingStatus {
  active?: ActiveLog;
  interrupted?: InterruptedLog;
}

export const loggingApi = {
  name: 'logging',
  requests: {
    status: request('view', z.void()).gives<LoggingStatus>(),
    /** Fails with `busy` while a log is active. Readings count from the call, not from the answer. */
    start: request('control', loggingOptions).gives<ActiveLog>(),
    /** As `start`, into any file. */
    startAt: request('local', logAt).gives<ActiveLog>(),
    /** As `startAt`, but readings wait in memory, and the file is left as it is unless `startPrepared` follows. */
    prepareAt: request('local', logAt).gives<void>(),
    startPrepared: request('local', z.void()).gives<ActiveLog>(),
    /** Answers once the file is complete. Does nothing while no log is active. */
    stop: request('control', z.void()).gives<void>(),
    /** At the present time, unless one is given. Fails with `unavailable` while no log is active. */
    addMarker: request('control', z.object({ text: markerText, timeMs: z.number().optional() })).gives<void>(),
    /** Changes the active log, which `editLog` refuses to do. Answers once readers see the change. */
    edit: request('control', logEdit).gives<void>(),
    continueInterrupted: request('control', z.void()).gives<ActiveLog>(),
    dismissInterrupted: request('control', z.void()).gives<void>(),
  },
  events: {
    /** About twice a second while logging. It names files without their folders. */
    changed: event<LoggingStatus>(),
    /** The same with whole paths. */
    changedHere: event<LoggingStatus>('local'),
  },
} as const satisfies Contract;
