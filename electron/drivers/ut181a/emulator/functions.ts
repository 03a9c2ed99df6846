import { PREFIX_EXPONENTS, splitUnit } from '@shared/units';
import { cannotShow, type Display } from '../../emulation/display';
import type { Shown } from './wire';

/** A position of the emulated dial. */
export interface Position {
  highByte: number;
  /** By the third digit of the mode word, from 1. Those with `*` have REL. */
  variants: string[];
  /** Each as its largest display. */
  ranges: string[];
}

const VOLTS = '6.0000 V,60.000 V,600.00 V,1000.0 V';
const MILLIVOLTS = '60.000 mV,600.00 mV';
const MICROAMPS = '600.00 µA,6000.0 µA';
const MILLIAMPS = '60.000 mA,600.00 mA';

const POSITIONS: Readonly<Record<string, readonly [highByte: number, variants: string, ranges: string]>> = {
  'V ac': [0x11, 'plain* hz peak low-pass* dBV* dBm*', VOLTS],
  'mV ac': [0x21, 'plain* hz peak ac+dc*', MILLIVOLTS],
  'V dc': [0x31, 'plain* ac+dc* peak', VOLTS],
  'mV dc': [0x41, 'plain* peak', MILLIVOLTS],
  '°C': [0x42, 't1* t2* t1-t2 t2-t1', ''],
  '°F': [0x43, 't1* t2* t1-t2 t2-t1', ''],
  Ω: [0x51, 'plain*', '600.00 Ω,6.0000 kΩ,60.000 kΩ,600.00 kΩ,6.0000 MΩ,60.000 MΩ'],
  continuity: [0x52, 'beeper', ''],
  S: [0x53, 'plain*', ''],
  diode: [0x61, 'beeper', ''],
  F: [0x62, 'plain*', '6.000 nF,60.00 nF,600.0 nF,6.000 µF,60.00 µF,600.0 µF,6.000 mF,60.00 mF'],
  Hz: [0x71, 'plain*', '60.000 Hz,600.00 Hz,6.0000 kHz,60.000 kHz,600.00 kHz,6.0000 MHz,60.000 MHz'],
  '%': [0x72, 'plain*', ''],
  s: [0x73, 'plain*', ''],
  'µA dc': [0x81, 'plain* ac+dc* peak', MICROAMPS],
  'µA ac': [0x82, 'plain* hz peak', MICROAMPS],
  'mA dc': [0x91, 'plain* ac+dc* peak', MILLIAMPS],
  'mA ac': [0x92, 'plain* hz peak', MILLIAMPS],
  'A dc': [0xa1, 'plain* ac+dc* peak', ''],
  'A ac': [0xa2, 'plain* hz peak', ''],
};

export function positionFor(display: Display): Position {
  const { marks, symbol, unit } = display;
  const coupled = `${symbol} ${marks.has('ac') ? 'ac' : 'dc'}`;
  const key = ['continuity', 'diode'].find((mark) => marks.has(mark)) ?? (/^[VA]$/.test(unit) ? coupled : unit);
  const [highByte, variants, ranges] = POSITIONS[key] ?? [];
  if (!highByte || !variants) throw cannotShow(display);
  return { highByte, variants: variants.split(' '), ranges: ranges ? ranges.split(',') : [] };
}

const spell = (symbol: string): string => symbol.replace('µ', 'u').replace('Ω', '~');

export function shownFor({ negative, counts, decimals, state, symbol, unit, marks }: Display): Shown {
  const coupling = /^[VA]$/.test(unit) && !marks.has('diode') ? (marks.has('ac') ? 'AC' : 'DC') : '';
  return { value: ((negative ? -1 : 1) * counts) / 10 ** decimals, decimals, state, unit: spell(symbol) + coupling };
}

/** The input as the range would show it. */
export function inRange(input: Display, range: string): Shown {
  const [top = '', symbol = ''] = range.split(' ');
  const plain = shownFor(input);
  const value = plain.value * 10 ** (PREFIX_EXPONENTS[input.prefix] - PREFIX_EXPONENTS[splitUnit(symbol).prefix]);
  const beyond = value < 0 ? 'negative-overload' : 'overload';
  return {
    value,
    decimals: top.split('.')[1]?.length ?? 0,
    state: input.state === 'ok' && Math.abs(value) > Number(top) ? beyond : input.state,
    unit: plain.unit.replace(spell(input.symbol), spell(symbol)),
  };
}

/** The main and auxiliary displays of a variant. `others` is the rest of what the probes see. */
export function variantValues(variant: string, input: Shown, others: Shown[]): [Shown, ...Shown[]] {
  const like = (value: number, unit = input.unit, decimals = input.decimals): Shown => ({
    ...input,
    value,
    unit,
    decimals,
  });
  const fixed = (value: number, unit: string, decimals: number): Shown => ({ value, unit, decimals, state: 'ok' });
  const decibels = 20 * Math.log10(Math.max(1e-4, Math.abs(input.value)));
  const symbol = input.unit.slice(0, -2);
  const [t2 = { ...input, state: 'overload' as const }] = others;
  const difference = (value: number): Shown => ({
    ...like(value),
    state: input.state === 'ok' ? t2.state : input.state,
  });
  switch (variant) {
    case 'hz':
      return [input, others[0] ?? fixed(50, 'Hz', 2), others[1] ?? fixed(20, 'ms', 2)];
    case 'ac+dc': {
      const [ac = 0, dc = 0] = input.unit.endsWith('AC') ? [input.value] : [Math.abs(input.value) / 100, input.value];
      return [like(Math.hypot(ac, dc), `${symbol}ac+dc`), like(ac, `${symbol}AC`), like(dc, `${symbol}DC`)];
    }
    case 'peak':
      return input.unit.endsWith('AC')
        ? [like(input.value * Math.SQRT2), like(-input.value * Math.SQRT2)]
        : [input, others[0] ?? input];
    case 'dBV':
      return [like(decibels, 'dBV', 2), input];
    case 'dBm':
      return [like(decibels - 10 * Math.log10(0.6), 'dBm', 2), input, fixed(600, '~', 0)];
    case 't1':
      return [input, t2];
    case 't2':
      return [t2, input];
    case 't1-t2':
      return [difference(input.value - t2.value), input, t2];
    case 't2-t1':
      return [difference(t2.value - input.value), input, t2];
    default:
      return [input];
  }
}
