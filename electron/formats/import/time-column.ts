import { BenchError } from '@shared/errors';
import { scaleCounts } from '@shared/units';
import {
  fromLocalWallClock,
  parseClockMs,
  parseDateTime,
  possibleOrders,
  type DateOrder,
  type DateTime,
} from './dates';
import { isKnownUnit, parseUnit, type Title } from './labels';
import type { NumberReader } from './number-reader';
import type { ImportOptions } from './options';
import type { Row } from './rows';
import { isClock, isDate, isNumber, type Structure } from './structure';

const DAY_MS = 86_400_000;
/** 1970-01-01 in a spreadsheet's count of days. */
const UNIX_EPOCH_DAYS = 25_569;
/** A spreadsheet's date that was saved as its count of days, from 1982 on. */
const SERIAL_DAY = /^([3-7]\d{4})(?:[.,]0+)?$/;
/** The year 9999; ISO 8601 has four digits. */
const LATEST_MS = 253_402_300_799_999;

const TIME_NAME = /^(t|ts|zeit|temps|tiempo|datum|uhrzeit)$|(^|[^a-z])(date|time|elapsed|epoch|unix)|stamp/i;
const UNITS_MS: readonly (readonly [RegExp, number])[] = [
  [/^(s|secs?|seconds?)$/i, 1000],
  [/^(ms|msecs?|milliseconds?)$/i, 1],
  [/^([uµμ]s|microseconds?)$/i, 1e-3],
  [/^(ns|nanoseconds?)$/i, 1e-6],
  [/^(min|mins|minutes?)$/i, 60_000],
  [/^(h|hrs?|hours?)$/i, 3_600_000],
  [/^(d|days?)$/i, DAY_MS],
];

const unitMsOf = (text: string): number | undefined => UNITS_MS.find(([pattern]) => pattern.test(text))?.[1];

/** `T (°C)` is a temperature, and `Min` a minimum. */
function isTimeTitle({ name, unit }: Title): boolean {
  if (isKnownUnit(unit) && parseUnit(unit).unit !== 's' && unitMsOf(unit) === undefined) return false;
  return TIME_NAME.test(name) || (name.length > 2 && !/^min$/i.test(name) && unitMsOf(name) !== undefined);
}

/** `Elapsed time` only says again when a row was taken, but `Rise time` was measured. */
export function onlyTellsTime({ name, unit }: Title): boolean {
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

export interface Timing {
  meterClock: boolean;
  /** What had to be assumed. */
  remarks: string[];
  textOf(row: Row): string;
  /** A reader for one pass over the rows. It gives undefined for a row without a time. */
  start(): (row: Row) => number | undefined;
}

/** Reads rows until only one order of day and month fits them all. */
function findDateOrder(structure: Structure, textOf: (row: Row) => string): DateOrder | undefined {
  let orders: DateOrder[] = ['dmy', 'mdy', 'ymd'];
  let doubtful: Row | undefined;
  for (const row of structure.rows()) {
    if (!doubtful && parseDateTime(textOf(row))) return undefined;
    const possible = possibleOrders(textOf(row));
    if (possible.length === 0) continue;
    orders = orders.filter((order) => possible.includes(order));
    if (orders.length <= 1) return orders[0] ?? possible[0];
    const differ = new Set(orders.map((order) => parseDateTime(textOf(row), order)?.wallMs)).size > 1;
    if (differ) doubtful ??= row;
  }
  if (!doubtful) return orders[0];
  throw new BenchError(
    'ambiguous',
    `The date "${textOf(doubtful)}" in line ${doubtful.line} is ambiguous: no row shows which number is the day and ` +
      `which the month. Import with ${orders.map((order) => `dates=${order}`).join(' or ')}.`,
  );
}

type StampReader = (row: Row) => DateTime | undefined;

/** How to read stamps, and whether they only count from some start. */
interface Stamps {
  start(): StampReader;
  elapsed?: boolean;
  remark?: string;
}

function clockStamps(textOf: (row: Row) => string): Stamps {
  const start = (): StampReader => {
    let previousMs = 0;
    return (row) => {
      const clockMs = parseClockMs(textOf(row));
      if (clockMs === undefined) return undefined;
      // The day on which this time is nearest to the one before, so that midnight is passed.
      previousMs = clockMs + Math.max(0, Math.round((previousMs - clockMs) / DAY_MS)) * DAY_MS;
      return { wallMs: previousMs };
    };
  };
  return { start, elapsed: true };
}

function dayAndClockStamps([dayIndex = 0, clockIndex = 0]: readonly number[]): Stamps {
  const read: StampReader = ({ cells }) => {
    const [day, clockMs] = [SERIAL_DAY.exec(cells[dayIndex] ?? '')?.[1], parseClockMs(cells[clockIndex] ?? '')];
    return day && clockMs !== undefined ? { wallMs: (Number(day) - UNIX_EPOCH_DAYS) * DAY_MS + clockMs } : undefined;
  };
  return { start: () => read };
}

function numberStamps(structure: Structure, index: number, readNumber: NumberReader, options: ImportOptions): Stamps {
  const { name = '', unit = '' } = structure.titles[index] ?? {};
  const valueOf = ({ cells, line }: Row): number | undefined => {
    const number = readNumber(cells[index] ?? '', line);
    return number && scaleCounts(number.counts, number.exponent);
  };
  const scaled = (unitMs: number, zeroMs = 0, offsetMinutes?: number): Stamps['start'] => {
    return () => (row) => {
      const value = valueOf(row);
      return value === undefined ? undefined : { wallMs: Math.round(value * unitMs + zeroMs), offsetMinutes };
    };
  };
  const [firstRow] = structure.sample;
  const first = (firstRow && valueOf(firstRow)) ?? 0;
  const suffix = (firstRow && readNumber(firstRow.cells[index] ?? '', firstRow.line)?.suffix) ?? '';
  const unitMs = unitMsOf(options.time ?? (unit || suffix || (name.split(/[_ ]/).at(-1) ?? '')));

  const isDayCount = first > UNIX_EPOCH_DAYS && first < 80_000 && unitMs === undefined;
  if (options.time === 'serial' || (isDayCount && /date|datum|stamp/i.test(name))) {
    return { start: scaled(DAY_MS, -UNIX_EPOCH_DAYS * DAY_MS) };
  }
  if (isDayCount) {
    throw new BenchError(
      'ambiguous',
      `The time ${first} in line ${firstRow?.line} is ambiguous: it may be a spreadsheet's date or elapsed seconds. ` +
        'Import with time=serial or time=s.',
    );
  }
  // Between the years 2001 and 2096, each unit of Unix time has a size of its own.
  const unixUnitMs = (unitMs ? [unitMs] : [1000, 1, 1e-3, 1e-6]).find((ms) => first * ms >= 1e12 && first * ms < 4e12);
  if (unixUnitMs) return { start: scaled(unixUnitMs, 0, 0) };
  if (unitMs) return { start: scaled(unitMs), elapsed: true };
  return { start: scaled(1000), elapsed: true, remark: `The column "${name}" names no unit and was read as seconds.` };
}

function countedStamps(intervalMs: number | undefined): Stamps {
  if (!intervalMs) {
    throw new BenchError(
      'ambiguous',
      'The table has no column of times. Name one "time", or import with the time between rows, such as interval=1s.',
    );
  }
  const start = (): StampReader => {
    let count = 0;
    return () => ({ wallMs: Math.round(count++ * intervalMs) });
  };
  return { start, elapsed: true };
}

export function createTiming(
  structure: Structure,
  { kind, indices }: TimeColumns,
  readNumber: NumberReader,
  options: ImportOptions,
): Timing {
  const [index = 0] = indices;
  const textOf = ({ cells }: Row): string =>
    indices.length === 1
      ? (cells[index] ?? '')
      : indices
          .map((at) => cells[at] ?? '')
          .join(' ')
          .trim();
  const { sigrok } = structure;

  const stamps = ((): Stamps => {
    // sigrok-cli's own time column is rounded down, in a unit that it may not name, and 0 for a meter.
    if (sigrok || kind === 'none') {
      return countedStamps(options.intervalMs ?? (sigrok?.sampleRateHz && 1000 / sigrok.sampleRateHz));
    }
    if (kind === 'day-and-clock') return dayAndClockStamps(indices);
    if (kind === 'clock') return clockStamps(textOf);
    if (kind === 'number') return numberStamps(structure, index, readNumber, options);
    const order = options.dates ?? findDateOrder(structure, textOf);
    return { start: () => (row) => parseDateTime(textOf(row), order) };
  })();

  const origin = stamps.elapsed ? (options.start ?? sigrok?.start) : undefined;
  const remarks = stamps.remark ? [stamps.remark] : [];
  if (stamps.elapsed && !origin) remarks.push('The table names no date, so its times count from 1970-01-01.');
  const hasZone = (origin ?? structure.sample.map(stamps.start()).find(Boolean))?.offsetMinutes !== undefined;

  const toTimeMs = ({ wallMs, offsetMinutes }: DateTime, afterMs?: number): number =>
    offsetMinutes === undefined && options.localZone
      ? fromLocalWallClock(wallMs, afterMs)
      : wallMs - (offsetMinutes ?? 0) * 60_000;
  const originMs = origin ? toTimeMs(origin) : 0;

  const start: Timing['start'] = () => {
    const read = stamps.start();
    let previousMs: number | undefined;
    return (row) => {
      const stamp = read(row);
      if (!stamp || !(Math.abs(stamp.wallMs) < LATEST_MS)) return undefined;
      if (stamps.elapsed) return originMs + stamp.wallMs;
      if (hasZone !== (stamp.offsetMinutes !== undefined) && !options.localZone) {
        throw new BenchError(
          'ambiguous',
          `The time "${textOf(row)}" in line ${row.line} is ambiguous: only some times name their zone. ` +
            "Import with zone=local if the others are in this computer's zone.",
        );
      }
      return (previousMs = toTimeMs(stamp, previousMs));
    };
  };
  return { meterClock: !hasZone && !options.localZone, remarks, textOf, start };
}
