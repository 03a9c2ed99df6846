import type { Measurement } from './reading';
import type { SortingRule } from './sorting';

export const MOST_ENTRIES = 20_000;
export const LONGEST_LABEL = 60;
export const LONGEST_NOTE = 2000;

export interface Sheet {
  id: number;
  name: string;
  /** What the next entry will be called. */
  nextLabel: string;
  entryCount: number;
  sorting?: SortingRule;
}

/** What an instrument showed at one moment. */
export interface Observation {
  timeMs: number;
  /** The time is from the meter's own clock, and has no zone. */
  meterClock: boolean;
  instrument: string;
  /** `main` comes first. */
  measurements: readonly [Measurement, ...Measurement[]];
}

export interface Entry extends Observation {
  id: number;
  label: string;
  note: string;
}

/** Counts up the last number in a label and keeps its width: C9, C10; R007, R008; U1.pin3, U1.pin4. */
export function labelAfter(label: string): string {
  const match = /^(.*\D|)(\d+)(\D*)$/s.exec(label);
  if (!match) return `${label} 2`;
  const [, head, digits = '', tail] = match;
  return `${head}${String(BigInt(digits) + 1n).padStart(digits.length, '0')}${tail}`;
}
