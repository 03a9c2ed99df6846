import type { LogSeries } from '@shared/log-file';
import { withUnit, PREFIX_EXPONENTS, quantityOf, scaleCounts, type Prefix } from '@shared/units';
import { MAIN_CHANNEL, type Measurement, type Reading, type ReadingState, type Scale } from '@shared/reading';
import type { Database } from './database';
import { Damage } from './errors';

/**
 * How a reading's number gives its value and display.
 * - `counts`: it is the digits shown, as a whole number.
 * - `plain`: it is the value, shown in full.
 * - `fixed`: there is no value, or it is zero; the kind holds the display, such as `OL V` or `-0.000 V`.
 * - `text`: it is the value; the block holds the display.
 */
export type Form = 'counts' | 'plain' | 'fixed' | 'text';

export interface Series extends Omit<LogSeries, 'id'> {
  id: number;
  functionKey: string;
}

/** All that a reading shares with its neighbours: everything but its time and its number. */
export interface Kind extends Pick<Reading, 'instrument' | 'quantity' | 'state' | 'flags' | 'prefix' | 'decimals'> {
  id: number;
  series: Series;
  form: Form;
  /** The value is the number times ten to this power. */
  exponent: number;
  /** All of the display for `fixed`; what follows the digits for `counts` and `plain`. */
  display: string;
}

/** A number of unknown resolution, as from an imported table. A log stores its display at no cost. */
export function fromValue(value: number, scale: Pick<Scale, 'unit' | 'quantity' | 'channel' | 'flags'>): Measurement {
  const { unit, quantity = quantityOf(unit), channel = MAIN_CHANNEL, flags = [] } = scale;
  const display = withUnit(String(value), '', unit);
  return { channel, value, unit, quantity, state: 'ok', flags, display, prefix: '', decimals: 0 };
}

export function countsExponent(prefix: Prefix, decimals: number): number {
  return PREFIX_EXPONENTS[prefix] - decimals;
}

/** By decimals, then by their digits: 50 with 3 decimals is `.050`. Padding each anew took a fifth of an export. */
const FRACTIONS = [1, 10, 100, 1000, 10_000, 100_000].map((count) => ({ count, texts: [] as string[] }));

function digitsOf(counts: number, decimals: number): string {
  if (decimals === 0) return String(counts);
  const sign = counts < 0 ? '-' : '';
  const size = Math.abs(counts);
  const known = FRACTIONS[decimals];
  if (!known) {
    const padded = String(size).padStart(decimals + 1, '0');
    return `${sign}${padded.slice(0, -decimals)}.${padded.slice(-decimals)}`;
  }
  if (known.texts.length === 0) known.texts = new Array<string>(known.count).fill('');
  const fraction = size % known.count;
  const text = (known.texts[fraction] ||= `.${String(fraction).padStart(decimals, '0')}`);
  return sign + (size - fraction) / known.count + text;
}

export function valueOf(kind: Kind, number: number): number {
  return kind.exponent === 0 ? number : scaleCounts(number, kind.exponent);
}

export function isOutOfRange(state: ReadingState): boolean {
  return state !== 'ok' && state !== 'blank';
}

function displayOf(kind: Kind, number: number): string {
  if (kind.form === 'counts') return digitsOf(number, kind.decimals) + kind.display;
  return kind.form === 'plain' ? String(number) + kind.display : kind.display;
}

export function readingOf(kind: Kind, timeMs: number, number: number, text: string | undefined): Reading {
  const { series, instrument, quantity, state, flags, prefix, decimals } = kind;
  return {
    timeMs,
    instrument,
    instrumentId: series.instrumentId,
    channel: series.channel,
    value: state === 'ok' ? valueOf(kind, number) : null,
    unit: series.unit,
    quantity,
    state,
    flags,
    display: text ?? displayOf(kind, number),
    prefix,
    decimals,
  };
}

/** The series and kinds of a log. Ids count from 1. */
export class Catalogue {
  readonly series: Series[];
  readonly kinds: Kind[];

  constructor(database: Database) {
    this.series = database.select<Series>(
      'id, instrument_id, instrument, channel, function_key, function, unit, count, from_ms, to_ms',
      'FROM series ORDER BY id',
    );
    this.kinds = database
      .select<Omit<Kind, 'series' | 'flags'> & { series: number; flags: string }>(
        'id, series, instrument, quantity, state, flags, prefix, decimals, form, exponent, display',
        'FROM kinds ORDER BY id',
      )
      .map((row) => ({ ...row, series: this.seriesWithId(row.series), flags: JSON.parse(row.flags) as string[] }));
  }

  seriesWithId(id: number): Series {
    const series = this.series[id - 1];
    if (series?.id !== id) throw new Damage(`series ${id} is missing`);
    return series;
  }

  /** Takes the id as a block holds it, with either sign. */
  kindWithId(signedId: number): Kind {
    const id = Math.abs(signedId);
    const kind = this.kinds[id - 1];
    if (kind?.id !== id) throw new Damage(`kind ${id} is missing`);
    return kind;
  }
}
