/** A moment. It is written in local time, unless it comes from a meter's own clock, which has no zone. */
export interface TimeCell {
  timeMs: number;
  meterClock?: boolean;
}

/** A string is always text, whatever it looks like. Null, undefined and numbers that are not finite are empty. */
export type Cell = string | number | TimeCell | null | undefined;

export interface Table {
  /** Names the sheet in a workbook. */
  name: string;
  header: readonly string[];
  /** Read once, as the file is written, so a generator keeps memory flat. */
  rows: Iterable<readonly Cell[]>;
}

/** A piece of a file. Text is UTF-8. */
export type Chunk = string | Uint8Array;

/** Large enough to make a write worth its call, small enough to keep the thread responsive. */
export const CHUNK_CHARACTERS = 1 << 17;

/** The time on the wall clock, held as if it were UTC. */
export function wallClockMs({ timeMs, meterClock }: TimeCell): number {
  return meterClock ? timeMs : timeMs - Math.round(new Date(timeMs).getTimezoneOffset()) * 60_000;
}
