import { PREFIX_EXPONENTS, quantityOf, scaleCounts, withUnit, type Prefix } from './units';

export const READING_STATES = ['ok', 'overload', 'negative-overload', 'underload', 'blank'] as const;
export type ReadingState = (typeof READING_STATES)[number];

/** The flags that many meters share. A driver may add its own, in the same spelling. */
export const COMMON_FLAGS = [
  'dc',
  'ac',
  'auto',
  'hold',
  'relative',
  'min',
  'max',
  'average',
  'peak-max',
  'peak-min',
  'diode',
  'continuity',
  'low-battery',
  'high-voltage',
  'low-pass',
  'low-impedance',
  'lead-error',
  'recording',
  'pass',
  'fail',
] as const;
export type Flag = (typeof COMMON_FLAGS)[number] | (string & {});

export const MAIN_CHANNEL = 'main';

/** What one display of an instrument shows. */
export interface Measurement {
  channel: string;
  /** In the unprefixed unit, exactly the decimal number shown. Null unless the state is `ok`. */
  value: number | null;
  unit: string;
  quantity: string;
  state: ReadingState;
  flags: readonly Flag[];
  /** The meter's own digits, prefix and unit: `0.076 nF`. */
  display: string;
  /** With `decimals`, the resolution: `0.076 nF` has the prefix `n` and 3 decimals. */
  prefix: Prefix;
  decimals: number;
  /** The bar graph, from 0 to 1, where the meter has one or its range is known. */
  bar?: number;
}

/** A measurement with its time and origin. The channels of one packet share a time, and `main` comes first. */
export interface Reading extends Measurement {
  /** Whole milliseconds since 1970, when the bytes arrived. */
  timeMs: number;
  /** The instrument's name at that time. */
  instrument: string;
  /** Stays the same when the instrument is renamed. */
  instrumentId: string;
}

/** An instrument stopped delivering. Nothing is known between `timeMs` and its next reading. */
export interface Gap {
  timeMs: number;
  instrumentId: string;
  instrument: string;
  reason: string;
}

/** Everything about a display but its digits. */
export interface Scale {
  unit: string;
  prefix?: Prefix;
  decimals?: number;
  quantity?: string;
  channel?: string;
  flags?: readonly Flag[];
  bar?: number;
}

function measurement(scale: Scale, state: ReadingState, value: number | null, digits: string): Measurement {
  const prefix = scale.prefix ?? '';
  return {
    channel: scale.channel ?? MAIN_CHANNEL,
    value,
    unit: scale.unit,
    quantity: scale.quantity ?? quantityOf(scale.unit),
    state,
    flags: scale.flags ?? [],
    display: withUnit(digits, prefix, scale.unit),
    prefix,
    decimals: scale.decimals ?? 0,
    bar: scale.bar,
  };
}

/** From the digits as a whole number: 8144 counts with 2 decimals and the prefix `m`. Pass -0 for `-0.000`. */
export function fromCounts(counts: number, scale: Scale): Measurement {
  const decimals = scale.decimals ?? 0;
  const padded = String(Math.abs(counts)).padStart(decimals + 1, '0');
  const digits = decimals > 0 ? `${padded.slice(0, -decimals)}.${padded.slice(-decimals)}` : padded;
  const sign = counts < 0 || Object.is(counts, -0) ? '-' : '';
  const value = counts === 0 ? 0 : scaleCounts(counts, PREFIX_EXPONENTS[scale.prefix ?? ''] - decimals);
  return measurement(scale, 'ok', value, sign + digits);
}

/** From the digits as text, such as `-00.26`. Undefined unless the text is a plain decimal number. */
export function fromDigits(text: string, scale: Omit<Scale, 'decimals'>): Measurement | undefined {
  const match = /^([+-]?)(\d{0,15})(?:\.(\d{0,15}))?$/.exec(text);
  const [, sign = '', whole = '', fraction = ''] = match ?? [];
  const counts = Number(sign + whole + fraction);
  if (whole + fraction === '' || !Number.isSafeInteger(counts)) return undefined;
  return fromCounts(counts, { ...scale, decimals: fraction.length });
}

/** From a finite number in the prefixed unit, rounded to the scale's decimals. */
export function fromNumber(shown: number, scale: Scale): Measurement {
  const counts = Number(shown.toFixed(scale.decimals ?? 0).replace('.', ''));
  return fromCounts(counts === 0 ? 0 : counts, scale);
}

const STATE_TEXT = { overload: 'OL', 'negative-overload': '-OL', underload: 'UL', blank: '----' } as const;

export function withoutValue(state: Exclude<ReadingState, 'ok'>, scale: Scale): Measurement {
  return measurement(scale, state, null, STATE_TEXT[state]);
}

export function toReading(shown: Measurement, timeMs: number, instrumentId: string, instrument: string): Reading {
  // Spelt out, because spreading is several times slower and every reading passes here.
  const { channel, value, unit, quantity, state, flags, display, prefix, decimals, bar } = shown;
  return {
    timeMs,
    instrument,
    instrumentId,
    channel,
    value,
    unit,
    quantity,
    state,
    flags,
    display,
    prefix,
    decimals,
    bar,
  };
}

/** Flags under which the same unit means something else. */
const FUNCTION_FLAGS = [
  'ac',
  'dc',
  'diode',
  'continuity',
  'relative',
  'peak-max',
  'peak-min',
  'min',
  'max',
  'average',
  'series',
  'parallel',
  // Of single makers' meters.
  ...[
    'peak',
    'min-max',
    'max-min',
    't2',
    't1-t2',
    't2-t1',
    'inrush',
    'negative-pulse',
    'thyristor',
    'dbm-reference',
    'output',
  ],
];

/** Names what is being measured, whatever the range: `voltage V dc`. Only readings of one function may be mixed. */
export function functionOf({ quantity, unit, flags }: Pick<Measurement, 'quantity' | 'unit' | 'flags'>): string {
  let name = `${quantity} ${unit}`;
  for (const flag of FUNCTION_FLAGS) if (flags.includes(flag)) name += ` ${flag}`;
  return name;
}

/** The function, for people: `Voltage AC+DC`, `Resistance, continuity`. */
export function describeFunction({ quantity, flags }: Pick<Measurement, 'quantity' | 'flags'>): string {
  const present = FUNCTION_FLAGS.filter((flag) => flags.includes(flag));
  const coupling = present.filter((flag) => flag === 'ac' || flag === 'dc');
  const name = `${quantity.charAt(0).toUpperCase()}${quantity.slice(1)} ${coupling.join('+').toUpperCase()}`;
  return [name.trim(), ...present.slice(coupling.length)].join(', ').replaceAll('-', ' ');
}
