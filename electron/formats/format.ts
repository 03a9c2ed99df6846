import type { Gap, Reading } from '@shared/reading';
import type { Selection } from './readings/source';
import type { Chunk } from './tables/table';

/** Turns readings into text, a batch at a time. */
export interface Encoder {
  header?(): string;
  rows(readings: readonly Reading[]): string;
  /** The same as UTF-8, where that is quicker to make. */
  rowBytes?(readings: readonly Reading[]): Uint8Array;
  /** For formats that can mark where an instrument was away. */
  gap?(gap: Gap): string;
  footer?(): string;
}

export interface EncoderContext {
  /** From `-O name:key=value`; only the keys that the format declares. */
  options: Readonly<Record<string, string>>;
  /** `formatLocalTime`, or `formatMeterTime` for times from a meter's own clock. */
  formatTime(timeMs: number): string;
}

/** A format for readings. Each file of outputs/ exports one as `format`. */
export interface OutputFormat {
  id: string;
  description: string;
  /** Without the dot. A file of this name picks the format. */
  extension: string;
  /** Each option's key, with what it does. */
  options?: Readonly<Record<string, string>>;
  create(context: EncoderContext): Encoder;
  /** For a format that can do more with stored readings than with live ones. Otherwise exports use `create`. */
  export?(selection: Selection, context: EncoderContext): Iterable<Chunk>;
}
