import iconv from 'iconv-lite';
import { BenchError } from '@shared/errors';
import { parseDurationMs } from '@shared/time';
import { chooseOption, DECIMAL_MARKS, SEPARATORS } from '../tables/csv-dialect';
import { parseDateTime, type DateOrder, type DateTime } from './dates';

/** What a table may leave open. Each option's key, with what it does. */
export const IMPORT_OPTIONS = {
  dates: 'the order in 01/02/2026: dmy, mdy or ymd',
  decimal: 'point or comma',
  separator: 'comma, semicolon or tab',
  encoding: 'of a file that is not Unicode, such as windows-1250; the default is windows-1252',
  time: 'what numbers in the time column are: s, ms, min, h, or serial for spreadsheet dates; min also reads 01:30 as 90 s',
  interval: 'the time between rows, for a table without times',
  start: 'the date and time from which elapsed times count',
  zone: "local: times without an offset are in this computer's zone",
};

export interface ImportOptions {
  dates?: DateOrder;
  decimal?: '.' | ',';
  separator?: string;
  encoding?: string;
  time?: 's' | 'ms' | 'min' | 'h' | 'serial';
  intervalMs?: number;
  start?: DateTime;
  localZone?: boolean;
}

function refuse(message: string): never {
  throw new BenchError('usage', message);
}

export function parseImportOptions(options: Readonly<Record<string, string>>): ImportOptions {
  const known = Object.keys(IMPORT_OPTIONS);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) refuse(`Importing a table has no option "${unknown}". It has ${known.join(', ')}.`);
  const { encoding, interval, start } = options;
  if (encoding && !iconv.encodingExists(encoding)) refuse(`There is no encoding "${encoding}". Try windows-1252.`);
  return {
    dates: chooseOption(options, 'dates', { dmy: 'dmy', mdy: 'mdy', ymd: 'ymd' } as const),
    decimal: chooseOption(options, 'decimal', DECIMAL_MARKS),
    separator: chooseOption(options, 'separator', SEPARATORS),
    encoding,
    time: chooseOption(options, 'time', { s: 's', ms: 'ms', min: 'min', h: 'h', serial: 'serial' } as const),
    intervalMs: interval ? parseDurationMs(interval) || refuse(`"${interval}" is no interval. Try 500ms.`) : undefined,
    start: start ? (parseDateTime(start) ?? refuse(`"${start}" is no time. Write 2026-03-04T12:00.`)) : undefined,
    localZone: chooseOption(options, 'zone', { local: true }),
  };
}
