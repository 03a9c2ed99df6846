// The notation of column_formats: libsigrok, src/input/csv.c.
import { BenchError } from '@shared/errors';
import { checkChannelCount } from '../limits';

/** `l` is one logic level; `b`, `o` and `x` are numbers of `bits` levels; `?` is logic if it proves to hold only 0 and 1. */
export interface ColumnFormat {
  kind: '-' | 't' | 'a' | 'l' | 'b' | 'o' | 'x' | '?';
  bits: number;
}

const DEFAULT_BITS: Readonly<Record<string, number>> = { x: 4, o: 3 };
const TIME_LABEL = /^(?:(?:time|timestamp|t)(?:$|[\s[(_])|(?:milli|micro|nano|pico)?seconds$|samples?$)/i;
const SECONDS_IN: readonly [RegExp, number][] = [
  [/milli|[^a-z]ms\b/i, 1e-3],
  [/micro|[^a-z][uµμ]s\b/i, 1e-6],
  [/nano|[^a-z]ns\b/i, 1e-9],
  [/pico|[^a-z]ps\b/i, 1e-12],
];

/** The unit that the label of a time column names, in seconds. */
export const secondsPerUnit = (label: string): number => SECONDS_IN.find(([pattern]) => pattern.test(label))?.[1] ?? 1;

/** From a list such as `t,2-,4l,x8,*a`. */
export function parseColumnFormats(written: string, columnCount: number): ColumnFormat[] {
  const formats: ColumnFormat[] = [];
  for (const item of written.split(',')) {
    const [, count, kind, bits] = /^(\*|\d*)([-talbox])(\d*)$/.exec(item.trim()) ?? [];
    if (!kind) throw new BenchError('usage', `"${item}" is no column format. Write a list such as t,4l,x8,*a.`);
    const repeats = count === '*' ? columnCount - formats.length : Number(count || 1);
    const format = { kind, bits: 'box'.includes(kind) ? Number(bits || (DEFAULT_BITS[kind] ?? 1)) : 1 } as ColumnFormat;
    checkChannelCount(formats.length + repeats * Math.max(1, format.bits));
    for (let index = 0; index < repeats; index++) formats.push(format);
  }
  return formats;
}

/** Without `column_formats`: the first column that is labelled as a time is one, and the rest are channels. */
export function guessColumnFormats(labels: readonly string[] | undefined, columnCount: number): ColumnFormat[] {
  checkChannelCount(columnCount);
  const time = labels?.findIndex((label) => TIME_LABEL.test(label));
  return Array.from({ length: columnCount }, (_, index) => ({ kind: index === time ? 't' : '?', bits: 1 }));
}
