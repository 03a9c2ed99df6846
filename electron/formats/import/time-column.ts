import { DAY_MS } from '@shared/time';
import { quantityOf } from '@shared/units';
import { labelOf, type Title } from './labels';
import type { ImportOptions } from './options';
import { isClock, isDate, isNumber, type Structure } from './structure';

/** A spreadsheet's date that was saved as its count of days, from 1982 on. */
export const SERIAL_DAY = /^([3-7]\d{4})(?:[.,]0+)?$/;

const TIME_NAME = /^(t|ts|zeit|temps|tiempo|datum|uhrzeit)$|(^|[^a-z])(date|time|elapsed|epoch|unix)|stamp/i;
const UNITS_MS: readonly (readonly [RegExp, number])[] = [
  [/^(s|secs?|seconds?)$/i, 1000],
  [/^(ms|msecs?|milliseconds?)$/i, 1],
  [/^([uµμ]s|microseconds?)$/i, 1e-3],
  [/^(ns|nanoseconds?)$/i, 1e-6],
  [/^(ps|picoseconds?)$/i, 1e-9],
  [/^(min|mins|minutes?)$/i, 60_000],
  [/^(h|hrs?|hours?)$/i, 3_600_000],
  [/^(d|days?)$/i, DAY_MS],
];

export const unitMsOf = (text: string): number | undefined => UNITS_MS.find(([pattern]) => pattern.test(text))?.[1];

/** `T (°C)` is a temperature, and `Min` a minimum. */
export function isTimeTitle({ name, unit }: Title): boolean {
  const quantity = quantityOf(labelOf({ name, unit }).unit);
  if (!['number', 'time'].includes(quantity) && unitMsOf(unit) === undefined) return false;
  return TIME_NAME.test(name) || (name.length > 2 && !/^min$/i.test(name) && unitMsOf(name) !== undefined);
}

/** `Elapsed time` only says again when a row was taken, but `Rise time` was measured, and so may `T` be. */
export function onlyTellsTime({ name, unit }: Title): boolean {
  if (name === 'T' && unitMsOf(unit) === undefined) return false;
  return name
    .split(/[\s_]+/)
    .every((word, at) => isTimeTitle({ name: word, unit }) || (at > 0 && unitMsOf(word) !== undefined));
}

/** The columns that make up a row's time, in the order in which they are read together. */
export interface TimeColumns {
  kind: 'date' | 'day-and-clock' | 'clock' | 'number' | 'none';
  indices: number[];
}

export function findTimeColumns({ titles, sample, header }: Structure, options: ImportOptions): TimeColumns {
  const find = (test: (cell: string) => boolean, fits = (_title: Title): boolean => true): number[] => {
    const found = titles.flatMap((title, index) => {
      const matching = fits(title) ? sample.slice(0, 20).filter(({ cells }) => test(cells[index] ?? '')).length : 0;
      return matching * 2 >= Math.min(20, sample.length) ? [{ index, named: isTimeTitle(title) }] : [];
    });
    const best = found.find(({ named }) => named) ?? found[0];
    return best ? [best.index] : [];
  };
  if (options.intervalMs) return { kind: 'none', indices: [] };
  const zone = find((cell) => /^UTC[+-]\d\d:\d\d$/.test(cell));
  const [dateAndClock, date, clock] = [find((cell) => cell.includes(':') && isDate(cell)), find(isDate), find(isClock)];
  if (dateAndClock.length > 0) return { kind: 'date', indices: [...dateAndClock, ...zone] };
  if (date.length > 0) return { kind: 'date', indices: [...date, ...clock] };
  const day = find(
    (cell) => SERIAL_DAY.test(cell),
    ({ name }) => /date|datum/i.test(name),
  );
  if (day.length > 0 && clock.length > 0) return { kind: 'day-and-clock', indices: [...day, ...clock] };
  if (clock.length > 0) return { kind: 'clock', indices: clock };
  const number = find(isNumber, isTimeTitle);
  if (number.length > 0) return { kind: 'number', indices: number };
  return options.time && header.length === 0 ? { kind: 'number', indices: [0] } : { kind: 'none', indices: [] };
}
