import type { Reading } from '@shared/reading';
import type { Cell } from '../tables/table';

/** A spreadsheet's times have no offset, so there it gets a column of its own. */
export const timeHeader = (forSpreadsheet: boolean): string[] => (forSpreadsheet ? ['time', 'zone'] : ['time']);

/** `UTC+01:00` from an ISO time, or nothing if it has no offset. */
export const zoneOf = (iso: string): string => (iso.length > 23 ? `UTC${iso.slice(23)}` : '');

// `prefix` and `decimals` stand in for the display, which they give back together with the value. The display itself
// would need an apostrophe wherever it starts with a minus, and scripts would have to strip that.
export const LONG_HEADER = [
  'instrument',
  'channel',
  'value',
  'unit',
  'quantity',
  'state',
  'flags',
  'prefix',
  'decimals',
] as const;

/** The cells that follow the value. They change only with the range, the function or the state. */
export function cellsAfterValue({ unit, quantity, state, flags, prefix, decimals }: Reading): Cell[] {
  return [unit, quantity, state, flags.join(' '), prefix, decimals];
}
