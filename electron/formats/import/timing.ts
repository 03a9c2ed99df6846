import { BenchError } from '@shared/errors';
import { DAY_MS, HOUR_MS } from '@shared/time';
import { scaleCounts } from '@shared/units';
import {
  fromLocalWallClock,
  parseClockMs,
  parseDateTime,
  parseMinutesMs,
  possibleOrders,
  type DateOrder,
  type DateTime,
} from './dates';
import type { NumberReader } from './number-reader';
import type { ImportOptions } from './options';
import type { Row } from './rows';
import type { Structure } from './structure';
import { isTimeTitle, SERIAL_DAY, unitMsOf, type TimeColumns } from './time-column';

/** 1970-01-01 in a spreadsheet's count of days. */
const UNIX_EPOCH_DAYS = 25_569;
/** The year 9999; ISO 8601 has four digits. */
const LATEST_MS = 253_402_300_799_999;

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

/** Whether `01:30` is a minute and a half. As a time of day it is not; as a duration it may be. */
function countsMinutes({ header, sample }: Structure, index: number, { time }: ImportOptions): boolean {
  const title = header[index] ?? '';
  const rows = sample.filter(({ cells }) => parseMinutesMs(cells[index] ?? '') !== undefined);
  const texts = rows.map(({ cells }) => cells[index] ?? '');
  if (rows.length === 0) return false;
  if (time) return time === 'min';
  if (/\b(h+|hrs?|hours?):m/i.test(title)) return false;
  if (/\b(m+|min\w*):s/i.test(title) || texts.some((text) => /[.,]/.test(text))) return true;
  if (!/elapsed|duration|run ?time/i.test(title) && parseClockMs(texts[0] ?? '') !== 0) return false;
  const at = Math.min(1, rows.length - 1);
  throw new BenchError(
    'ambiguous',
    `The time "${texts[at]}" in line ${rows[at]?.line} is ambiguous: it may be hours and minutes, or minutes and ` +
      'seconds. Import with time=h or time=min.',
  );
}

function clockStamps(textOf: (row: Row) => string, inMinutes: boolean): Stamps {
  const turnMs = inMinutes ? HOUR_MS : DAY_MS;
  // A stopwatch goes on from 59:59 to 1:00:00.
  const parse = inMinutes ? (text: string) => parseMinutesMs(text) ?? parseClockMs(text) : parseClockMs;
  const start = (): StampReader => {
    let previousMs = 0;
    return (row) => {
      const clockMs = parse(textOf(row));
      if (clockMs === undefined) return undefined;
      // The turn of the clock in which this time is nearest to the one before, so that midnight is passed.
      previousMs = clockMs + Math.max(0, Math.round((previousMs - clockMs) / turnMs)) * turnMs;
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
  if (unit || suffix) {
    throw new BenchError(
      'ambiguous',
      `The unit "${unit || suffix}" of the column "${name}" is ambiguous. Import with time=ms, time=s, time=min or time=h.`,
    );
  }
  return { start: scaled(1000), elapsed: true, remark: `The column "${name}" names no unit and was read as seconds.` };
}

/** For a table in which no column held times, although one is named so. */
function refuseUnreadTimes({ titles, sample: [row] }: Structure): void {
  const text = row?.cells[titles.findIndex(isTimeTitle)];
  if (!text) return;
  throw new BenchError(
    'bad-input',
    `"${text.slice(0, 40)}" in line ${row.line} is not a time. Write times like 2026-03-04 14:30:00, and a zone like +01:00.`,
  );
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
    if (kind === 'none' && !sigrok && !options.intervalMs) refuseUnreadTimes(structure);
    // sigrok-cli's own time column is rounded down, in a unit that it may not name, and 0 for a meter.
    if (sigrok || kind === 'none') {
      return countedStamps(options.intervalMs ?? (sigrok?.sampleRateHz && 1000 / sigrok.sampleRateHz));
    }
    if (kind === 'day-and-clock') return dayAndClockStamps(indices);
    if (kind === 'clock') return clockStamps(textOf, countsMinutes(structure, index, options));
    if (kind === 'number') return numberStamps(structure, index, readNumber, options);
    const order = options.dates ?? findDateOrder(structure, textOf);
    const isUtc = indices.some((at) => /(^|[^a-z])(utc|gmt)[)\]]?$/i.test(structure.header[at] ?? ''));
    const read: StampReader = (row) => {
      const stamp = parseDateTime(textOf(row), order);
      return stamp && isUtc ? { wallMs: stamp.wallMs, offsetMinutes: stamp.offsetMinutes ?? 0 } : stamp;
    };
    return { start: () => read };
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
