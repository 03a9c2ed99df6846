import { z } from 'zod';
import { chartQuery, type ChartData } from '../chart';
import type { RecordingInfo, RecordingLimits, SavedMeasurement } from '../memory';
import { event, request, type Contract } from './contract';

export interface ListedRecording extends RecordingInfo {
  /** Unlike the index, this stays the same when another recording is deleted. */
  key: string;
  /** How many of its samples are on this computer. */
  storedCount: number;
  /** Whether all of it has gone into a file that is still there. */
  downloaded: boolean;
}

/** A long transfer from the meter. Its progress and time left are those of the task. */
export interface Transfer {
  taskId: number;
  /** The recordings that are still to come, the one under way first. Empty for saved measurements. */
  keys: string[];
}

/** What is known of one instrument's memory. A part is missing until it has been read, or if the meter lacks it. */
export interface MemoryStatus {
  recordings?: ListedRecording[];
  canDeleteRecordings: boolean;
  /** Present if recordings can be started and stopped. */
  limits?: RecordingLimits;
  /** The first `readCount` can be had from `savedRows`. */
  saved?: { count: number; readCount: number };
  transfer?: Transfer;
}

const instrumentId = z.string().max(64);
const key = z.string().max(64);
const recording = z.object({ instrumentId, key });
/** As after `-O`. */
const format = z.string().max(200);

export const memoryApi = {
  name: 'memory',
  requests: {
    /** Does not ask the meter. */
    status: request('view', instrumentId).gives<MemoryStatus>(),
    /** Lists the recordings and counts the saved measurements. */
    refresh: request('view', instrumentId).gives<void>(),
    /** Into the library. Those that are there already are skipped. */
    download: request('control', z.object({ instrumentId, keys: z.array(key).max(1000) })).gives<void>(),
    /** As much of the recording as has arrived. Its times are the meter's. */
    chart: request('view', recording.extend(chartQuery.shape)).gives<ChartData>(),
    /** Downloads what is missing first. Gives whether a file was saved. */
    exportRecording: request('control', recording.extend({ format })).gives<boolean>(),
    revealRecording: request('local', recording).gives<void>(),
    /** Gives a warning if the meter took the plan differently. */
    startRecording: request(
      'control',
      z.object({ instrumentId, name: z.string().max(64), intervalSeconds: z.number(), durationSeconds: z.number() }),
    ).gives<string | null>(),
    stopRecording: request('control', instrumentId).gives<void>(),
    deleteRecording: request('control', recording).gives<void>(),
    /** Reads the saved measurements that have not been read yet, and gives the count of all. */
    readSaved: request('control', instrumentId).gives<number>(),
    /** Of those that have been read. `first` counts from 0. */
    savedRows: request(
      'view',
      z.object({ instrumentId, first: z.number().int().min(0), count: z.number().int().min(1).max(20_000) }),
    ).gives<SavedMeasurement[]>(),
    /** Reads what is missing first. Gives whether a file was saved. */
    exportSaved: request('control', z.object({ instrumentId, format })).gives<boolean>(),
    save: request('control', instrumentId).gives<void>(),
    /** `meterTimeMs` is checked on the meter first, since an index can come to mean another measurement. */
    deleteSaved: request(
      'control',
      z.object({ instrumentId, index: z.number().int().min(1), meterTimeMs: z.number() }),
    ).gives<void>(),
    deleteAllSaved: request('control', instrumentId).gives<void>(),
  },
  /** The instrument whose status changed. */
  events: { changed: event<string>() },
} as const satisfies Contract;
