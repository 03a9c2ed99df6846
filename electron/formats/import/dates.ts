import { HOUR_MS } from '@shared/time';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export interface DateTime {
  /** The date and time as written, held as if they were UTC. */
  wallMs: number;
  /** Undefined if the text names no zone. */
  offsetMinutes?: number;
}

const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const LONGEST_TEXT = 64;

const CLOCK = String.raw`(\d{1,4}):(\d\d)(?::(\d\d)(?:[.,:](\d{1,9}))?)?\s*(?:([ap])\.?m\.?)?`;
const ZONE = String.raw`(z|utc|gmt)?\s*(?:([+-])(\d\d?):?(\d\d)?)?`;
const CLOCK_ONLY = new RegExp(`^${CLOCK}$`, 'i');
const MINUTES_ONLY = /^(\d{1,5}):([0-5]\d(?:[.,]\d{1,9})?)$/;
const DATE_AND_CLOCK = new RegExp(String.raw`^(.+?)(?:t|_|,?\s+)${CLOCK}\s*${ZONE}$`, 'i');
const NUMERIC_DATE = /^(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+/i;

function dayMs(year: number, month: number, day: number): number | undefined {
  // Two-digit years turn at 1970, where the computer's clock starts.
  const fullYear = year >= 100 ? year : year + (year < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(fullYear, month - 1, day));
  return fullYear >= 1900 && date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() : undefined;
}

function namedMonthDate(text: string): number | undefined {
  const parts = text
    .replace(WEEKDAY, '')
    .toLowerCase()
    .split(/[\s,./-]+/);
  const name = parts.find((part) => /^[a-z]{3,}$/.test(part));
  const month = name ? MONTHS.findIndex((full) => full.startsWith(name)) + 1 : 0;
  const numbers = parts.filter((part) => /^\d{1,4}(st|nd|rd|th)?$/.test(part)).map((part) => parseInt(part, 10));
  const [first = 0, second = 0] = numbers;
  if (month === 0 || parts.length !== 3 || numbers.length !== 2) return undefined;
  return first > 31 ? dayMs(first, month, second) : dayMs(second, month, first);
}

function readDate(text: string, order: DateOrder | undefined): number | undefined {
  const match = NUMERIC_DATE.exec(text);
  if (!match) return namedMonthDate(text);
  const [a, b, c] = [Number(match[1]), Number(match[3]), Number(match[4])];
  if (match[1]?.length === 4) return dayMs(a, b, c);
  if (match[4]?.length !== 2 && match[4]?.length !== 4) return undefined;
  // Wherever dates are written with points, the day comes first.
  switch (order ?? (match[2] === '.' ? 'dmy' : undefined)) {
    case 'dmy':
      return dayMs(c, b, a);
    case 'mdy':
      return dayMs(c, a, b);
    case 'ymd':
      return match[1]?.length === 2 ? dayMs(a, b, c) : undefined;
    default:
      return undefined;
  }
}

// Row after row has the same date.
let latest: { text: string; order?: DateOrder; dateMs?: number } = { text: '' };

function parseDate(text: string, order: DateOrder | undefined): number | undefined {
  if (text !== latest.text || order !== latest.order) latest = { text, order, dateMs: readDate(text, order) };
  return latest.dateMs;
}

function clockMs([hour, minute, second = '0', fraction = '0', half]: (string | undefined)[]): number | undefined {
  if (Number(minute) > 59 || Number(second) > 60 || (half && Number(hour) > 12)) return undefined;
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : Number(hour);
  return ((hours * 60 + Number(minute)) * 60 + Number(second)) * 1000 + Math.round(Number(`0.${fraction}`) * 1000);
}

/** `14:05:09.250` or `2:05 PM`, since midnight. The hours may pass 24, as in a duration. */
export function parseClockMs(text: string): number | undefined {
  const match = text.length <= LONGEST_TEXT && CLOCK_ONLY.exec(text);
  return match ? clockMs(match.slice(1)) : undefined;
}

/** `14:05` or `14:05.250`, taken as minutes and seconds. */
export function parseMinutesMs(text: string): number | undefined {
  const match = MINUTES_ONLY.exec(text);
  return match ? Math.round((Number(match[1]) * 60 + Number(match[2]?.replace(',', '.'))) * 1000) : undefined;
}

/** A date, with or without a time. One like `01/02/2026` is read only if `order` is given. */
export function parseDateTime(text: string, order?: DateOrder): DateTime | undefined {
  if (text.length > LONGEST_TEXT) return undefined;
  const match = DATE_AND_CLOCK.exec(text);
  const dateMs = parseDate(match?.[1] ?? text, order);
  if (dateMs === undefined) return undefined;
  if (!match) return { wallMs: dateMs };
  const sinceMidnightMs = clockMs(match.slice(2, 7));
  if (sinceMidnightMs === undefined || Number(match[2]) > 24) return undefined;
  const [utc, sign, hours = '0', minutes = '0'] = match.slice(7);
  const offsetMinutes = (sign === '-' ? -1 : 1) * (Number(hours) * 60 + Number(minutes));
  return { wallMs: dateMs + sinceMidnightMs, offsetMinutes: utc || sign ? offsetMinutes : undefined };
}

/** The orders under which the text is a date. */
export function possibleOrders(text: string): DateOrder[] {
  // With slashes, a short year comes last.
  const orders = text.includes('/') ? (['dmy', 'mdy'] as const) : (['dmy', 'mdy', 'ymd'] as const);
  return orders.filter((order) => parseDateTime(text, order));
}

/** A wall-clock time in this computer's zone. In the hour that autumn repeats, the first that is not before `afterMs`. */
export function fromLocalWallClock(wallMs: number, afterMs = -Infinity): number {
  const timeMs = new Date(new Date(wallMs).toISOString().slice(0, -1)).getTime();
  const repeats = new Date(timeMs + HOUR_MS).getHours() === new Date(timeMs).getHours();
  return timeMs < afterMs && repeats ? timeMs + HOUR_MS : timeMs;
}
