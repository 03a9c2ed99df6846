// For meters that send a function, a range and digits, and leave point and prefix to a table.
import { fromCounts, withoutValue, type Flag, type Measurement } from '@shared/reading';
import { splitUnit, type Prefix } from '@shared/units';

export interface Range {
  unit: string;
  prefix: Prefix;
  decimals: number;
  fullScaleCounts: number;
  /** What the function itself implies, such as `diode`. */
  flags: readonly Flag[];
  quantity?: string;
}

/** A function's ranges, by their code. */
export type Ranges = readonly (Range | undefined)[];

/** From the full scales as a manual prints them, with `-` for an unused code: `400.0mV - 40.00V`. */
export function fullScales(text: string, flags: readonly Flag[] = [], quantity?: string): Ranges {
  return text.split(' ').map((fullScale) => {
    const [, whole, fraction = '', symbol = ''] = /^(\d+)(?:\.(\d+))?(.*)$/.exec(fullScale) ?? [];
    if (whole === undefined) return undefined;
    const fullScaleCounts = Number(whole + fraction);
    return { ...splitUnit(symbol), decimals: fraction.length, fullScaleCounts, flags, quantity };
  });
}

export interface Digits {
  /** Without sign. */
  counts: number;
  negative?: boolean;
  overload?: boolean;
  underload?: boolean;
}

export function inRange(range: Range, digits: Digits, flags: readonly Flag[] = [], channel?: string): Measurement {
  const { counts, negative, overload, underload } = digits;
  const { unit, prefix, decimals, quantity } = range;
  const bar = overload ? 1 : underload ? 0 : Math.min(1, counts / range.fullScaleCounts);
  const allFlags = range.flags.length > 0 ? [...new Set([...range.flags, ...flags])] : flags;
  const scale = { unit, prefix, decimals, quantity, channel, bar, flags: allFlags };
  if (overload) return withoutValue(negative ? 'negative-overload' : 'overload', scale);
  if (underload) return withoutValue('underload', scale);
  return fromCounts(negative ? -counts : counts, scale);
}
