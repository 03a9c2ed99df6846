import { z } from 'zod';
import { BenchError } from './errors';
import type { Measurement } from './reading';
import { stepOf } from './resolution';
import { formatTypedValue, parseTypedValue } from './typed-value';

export const MOST_BINS = 8;

/** As typed: a nominal value such as `4k7`, and tolerances such as `5`, `-20/+80 %` or `0.25 pF`. */
export const sortingRule = z.object({
  nominal: z.string().max(40),
  unit: z.string().max(12),
  tolerances: z.array(z.string().max(40)).min(1).max(MOST_BINS),
});
export type SortingRule = z.infer<typeof sortingRule>;

export interface Bin {
  /** From 1, narrowest first. */
  number: number;
  label: string;
  low: number;
  high: number;
}

export interface Sorting {
  nominal: number;
  unit: string;
  bins: Bin[];
}

export interface Verdict {
  /** The narrowest that holds the part; undefined if it fails. */
  bin?: Bin;
  side: 'low' | 'high';
  /** From the nominal value, with the digits that the reading supports. Undefined for an overload. */
  deviationPercent?: number;
  deviationDecimals?: number;
}

/** Takes the binary dust off a sum, so that a part exactly on a bound is inside it. */
const decimal = (value: number): number => Number(value.toPrecision(13));

function readTolerance(typed: string, nominal: number, unit: string): Omit<Bin, 'number'> {
  const sides = typed.replace(/^\s*(±|\+\/?-)/, '').split(/\s*(?:\/|\.\.|…)\s*|\s+(?=[+−-])/);
  const hasUnit = (side: string): boolean => /[^\d\s.,%+−-]/.test(side);
  const absolute = sides.every(hasUnit);
  const amounts = sides.map((side) => parseTypedValue(side, absolute ? unit : '%').value);
  const [first = 0, second = -first] = amounts;
  const [below, above] = [Math.min(first, second), Math.max(first, second)];
  if (amounts.length > 2 || below > 0 || above < 0 || below === above || absolute !== sides.some(hasUnit)) {
    throw new BenchError('bad-input', `"${typed}" is not a tolerance. Write it like 5, -20/+80 or 0.25 pF.`);
  }
  const show = (amount: number): string => formatTypedValue(Math.abs(amount), absolute ? unit : '%');
  const scale = absolute ? 1 : Math.abs(nominal) / 100;
  return {
    label: below === -above ? `±${show(above)}` : `−${show(below)}/+${show(above)}`,
    low: decimal(nominal + below * scale),
    high: decimal(nominal + above * scale),
  };
}

export function readSortingRule({ nominal: typed, unit, tolerances }: SortingRule): Sorting {
  const nominal = parseTypedValue(typed, unit).value;
  if (nominal === 0) throw new BenchError('bad-input', 'The nominal value cannot be 0. Give the value on the part.');
  const bins = tolerances
    .map((tolerance) => readTolerance(tolerance, nominal, unit))
    .sort((a, b) => a.high - a.low - (b.high - b.low))
    .map((bin, index) => ({ ...bin, number: index + 1 }));
  return { nominal, unit, bins };
}

/** Undefined for a reading that says nothing about the part: a blank one, or one in another unit. */
export function judge(measurement: Measurement, { nominal, unit, bins }: Sorting): Verdict | undefined {
  const { value, state } = measurement;
  if (measurement.unit !== unit || state === 'blank') return undefined;
  if (value === null) return { side: state === 'overload' ? 'high' : 'low' };
  const percent = 100 / Math.abs(nominal);
  const decimals = Math.min(4, Math.max(0, -Math.floor(Math.log10(1.01 * stepOf(measurement) * percent))));
  return {
    bin: bins.find(({ low, high }) => value >= low && value <= high),
    side: value < nominal ? 'low' : 'high',
    deviationPercent: Number(((value - nominal) * percent).toFixed(decimals)) || 0,
    deviationDecimals: decimals,
  };
}

export interface Tally {
  /** In the order of the bins. */
  binCounts: number[];
  low: number;
  high: number;
  passed: number;
  total: number;
}

export function tally(measurements: readonly Measurement[], sorting: Sorting): Tally {
  const verdicts = measurements.flatMap((measurement) => judge(measurement, sorting) ?? []);
  const failed = verdicts.filter(({ bin }) => !bin);
  const low = failed.filter(({ side }) => side === 'low').length;
  return {
    binCounts: sorting.bins.map((bin) => verdicts.filter((verdict) => verdict.bin === bin).length),
    low,
    high: failed.length - low,
    passed: verdicts.length - failed.length,
    total: verdicts.length,
  };
}

export interface HistogramBar {
  low: number;
  high: number;
  count: number;
  passes: boolean;
}

const BARS_INSIDE = 20;
const BARS_BESIDE = 5;

/** Bars over the bins and a quarter more on each side. No bar straddles pass and fail; the outer two hold all beyond. */
export function histogram(values: readonly number[], { bins }: Sorting): HistogramBar[] {
  const low = Math.min(...bins.map((bin) => bin.low));
  const high = Math.max(...bins.map((bin) => bin.high));
  const width = (high - low) / BARS_INSIDE;
  const bars = Array.from({ length: BARS_INSIDE + 2 * BARS_BESIDE }, (_, index) => ({
    low: decimal(low + (index - BARS_BESIDE) * width),
    high: decimal(low + (index - BARS_BESIDE + 1) * width),
    count: 0,
    passes: index >= BARS_BESIDE && index < BARS_BESIDE + BARS_INSIDE,
  }));
  for (const value of values) {
    const bar = bars.find((bar) => value < bar.high || (value === high && bar.high === high)) ?? bars.at(-1);
    if (bar) bar.count++;
  }
  return bars;
}

export interface MatchedSet<Part> {
  parts: Part[];
  /** From the smallest to the largest, as a share of the value halfway between. */
  spreadPercent: number;
}

/** The closest set of `size` parts, then the closest among the rest, and so on. No part is in two sets. */
export function matchSets<Part extends { value: number }>(
  parts: readonly Part[],
  size: number,
  mostSets: number,
): MatchedSet<Part>[] {
  const left = [...parts].sort((a, b) => a.value - b.value);
  const sets: MatchedSet<Part>[] = [];
  while (left.length >= size && sets.length < mostSets) {
    let best = { start: 0, spreadPercent: Infinity };
    for (let start = 0; start + size <= left.length; start++) {
      const [low, high] = [left[start]?.value ?? 0, left[start + size - 1]?.value ?? 0];
      const spreadPercent = high === low ? 0 : (200 * (high - low)) / (Math.abs(high) + Math.abs(low));
      if (spreadPercent < best.spreadPercent) best = { start, spreadPercent };
    }
    sets.push({ parts: left.splice(best.start, size), spreadPercent: best.spreadPercent });
  }
  return sets;
}
