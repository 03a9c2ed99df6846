import { BenchError } from '@shared/errors';
import type { ReadingState } from '@shared/reading';
import { splitUnit, type Prefix } from '@shared/units';

/** What an emulated meter is told to show. */
export interface Display {
  /** Digits and unit, as a right driver reports them: `-81.44 mV`, `OL kΩ`. */
  text: string;
  state: ReadingState;
  negative: boolean;
  /** The digits as a whole number without sign; 0 unless the state is `ok`. */
  counts: number;
  decimals: number;
  prefix: Prefix;
  unit: string;
  /** Prefix and unit together. */
  symbol: string;
  /** The words after the unit, in lower case: flags, and whatever else an emulator wants to be told. */
  marks: ReadonlySet<string>;
  /** The meter's other displays. */
  others: readonly Display[];
}

const STATES: Readonly<Record<string, ReadingState>> = {
  OL: 'overload',
  '-OL': 'negative-overload',
  UL: 'underload',
  '----': 'blank',
};

export function cannotShow(display: Pick<Display, 'text'>): BenchError {
  return new BenchError('usage', `This meter cannot show "${display.text}". Use the digits of one of its ranges.`);
}

function parseOne(text: string, others: readonly Display[]): Display {
  const [digits = '', typedSymbol = '', ...marks] = text.trim().split(/\s+/);
  const state = Object.hasOwn(STATES, digits) ? STATES[digits] : /^-?\d+(\.\d+)?$/.test(digits) ? 'ok' : undefined;
  if (!state) throw new BenchError('usage', `"${text}" is no display. Write it like "1.8174 V dc auto" or "OL kΩ".`);
  const symbol = typedSymbol.replace(/^_$/, '').replace(/^u/, 'µ').replace(/ohm$/i, 'Ω');
  return {
    text: `${digits} ${symbol}`.trim(),
    state,
    negative: digits.startsWith('-') && state !== 'blank',
    counts: state === 'ok' ? Number(digits.replace(/\D/g, '')) : 0,
    decimals: digits.split('.')[1]?.length ?? 0,
    ...splitUnit(symbol),
    symbol,
    marks: new Set(marks.map((mark) => mark.toLowerCase())),
    others,
  };
}

/** Reads `DIGITS UNIT MARK…`, with `|` before each further display: `239.22 V ac auto | 50.01 Hz`. `_` is no unit. */
export function parseDisplay(text: string): Display {
  const [main = '', ...others] = text.split('|');
  return parseOne(
    main,
    others.map((other) => parseOne(other, [])),
  );
}

/** The sum of the masks whose marks the display has. */
export function markBits(display: Display, masks: Readonly<Record<string, number>>): number {
  return Object.entries(masks).reduce((bits, [mark, mask]) => (display.marks.has(mark) ? bits | mask : bits), 0);
}
