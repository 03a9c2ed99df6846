import { z } from 'zod';

/** A window of time, at a width in pixels. */
export const chartQuery = z.object({
  fromMs: z.number(),
  toMs: z.number(),
  pixels: z.number().int().min(1).max(8192),
});
export type ChartQuery = z.infer<typeof chartQuery>;

/** One channel of one instrument in one function. Ranges share a series; volts and ohms never do. */
export interface SeriesInfo {
  id: string;
  instrumentId: string;
  instrument: string;
  channel: string;
  /** From `describeFunction`. */
  function: string;
  unit: string;
}

export interface Span {
  fromMs: number;
  toMs: number;
}

/**
 * A series over a window, in columns of one length, ordered by time. A bucket with a single reading has that
 * reading's own time. One bucket before and one after the window are included, so that the line reaches the edges.
 */
export interface SeriesBuckets extends SeriesInfo {
  timeMs: number[];
  min: number[];
  max: number[];
  mean: number[];
  count: number[];
  /** The indices of buckets that must not be joined to the one before: after a gap, an overload or another function. */
  breaks: number[];
  /** Where the meter was over or under its range. */
  overloads: Span[];
}

export interface ChartData {
  series: SeriesBuckets[];
  /** Where an instrument was away. */
  gaps: (Span & { instrument: string; reason: string })[];
  /** All the time for which there is data; undefined while there is none. */
  extent?: Span;
}

/** A power of two, so that buckets keep their edges as the window moves and the chart does not shimmer. */
export function bucketWidthMs({ fromMs, toMs, pixels }: ChartQuery): number {
  return 2 ** Math.max(0, Math.ceil(Math.log2(Math.max(1, toMs - fromMs) / pixels)));
}
