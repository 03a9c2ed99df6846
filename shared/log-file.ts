import { z } from 'zod';
import type { SeriesInfo, Span } from './chart';
import type { Statistics } from './statistics';

export const LOG_EXTENSION = '.benchlog';

export const logName = z.string().max(200);
export const logNotes = z.string().max(100_000);
export const markerText = z.string().max(1000);

/** `utc`: real moments. `meter`: a meter's own clock, which has no zone; write such times with `formatMeterTime`. */
export type LogClock = 'utc' | 'meter';

/** The span runs from its first reading to its last. */
export interface LogSeries extends SeriesInfo, Span {
  /** Readings of any state. */
  count: number;
}

export interface LogInfo {
  name: string;
  notes: string;
  clock: LogClock;
  createdMs: number;
  /** False while it is written, and after a crash. */
  finished: boolean;
  instruments: { id: string; name: string }[];
  series: LogSeries[];
  /** From the first reading to the last; undefined while there is none. */
  extent?: Span;
  count: number;
}

export interface Marker {
  id: number;
  timeMs: number;
  text: string;
}

export interface LogGap {
  instrumentId: string;
  instrument: string;
  reason: string;
  fromMs: number;
  /** The instrument's next reading; undefined if none came. */
  toMs?: number;
}

/** Over the readings that have a value. The span runs from the first of them to the last. */
export interface SeriesStatistics extends SeriesInfo, Statistics, Span {
  first: number;
  last: number;
  /** By the trapezoid rule, in the unit times seconds. It bridges no gap, overload or change of function. */
  integralSeconds: number;
  /** The time that the integral covers. */
  coveredMs: number;
  overloadCount: number;
}

/** Bin `i` counts the values from `start + i * binWidth` up to the next bin. */
export interface Histogram {
  start: number;
  binWidth: number;
  counts: number[];
}

export const logEdit = z.discriminatedUnion('type', [
  z.object({ type: z.literal('describe'), name: logName.optional(), notes: logNotes.optional() }),
  z.object({ type: z.literal('add-marker'), timeMs: z.number(), text: markerText }),
  z.object({ type: z.literal('change-marker'), id: z.number().int(), text: markerText }),
  z.object({ type: z.literal('remove-marker'), id: z.number().int() }),
]);
export type LogEdit = z.infer<typeof logEdit>;
