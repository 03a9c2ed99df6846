// What the LCDs of Brymen's BM25x, BM52x, BM82x and BM86x have in common.
// Sources: libsigrok src/dmm/bm25x.c, bm52x.c and bm86x.c; antoinecellerier/dmm-tools docs/research/bm86x.
import type { ChannelDeclaration } from '@shared/instrument';
import type { Measurement } from '@shared/reading';
import { fromLcd, isUnit } from '../seven-segment';

/** The warning of a lead in the wrong jack. How its I is drawn is not documented. */
const LEAD_ERROR = /nEr/;
/** Auto, E.F., rE-O, and the logger's t0.05, LEFt, Strt, PAUS, Cont, StoP and P.001. */
const MESSAGE = /^ *(Auto|E\.?F|rE-0|t[ .\d]|LEFt|5trt|PAU5|Cont|5toP|P\.\d)|nEr|diod/;

/** Turns annunciators that mean something else together into the name of what they mean. */
function combine(lit: readonly string[]): string[] {
  const names = new Set(lit);
  const replace = (together: readonly string[], ...meaning: string[]): void => {
    if (!together.every((name) => names.has(name))) return;
    together.forEach((name) => names.delete(name));
    meaning.forEach((name) => names.add(name));
  };
  replace(['dBm', 'm'], 'dBm');
  // On entering dBm, the main display shows the reference impedance for a moment.
  replace(['dBm', 'Ω'], 'Ω', 'dbm-reference');
  replace(['%4-20mA', 'm', 'A'], '%4-20mA');
  replace(['%4-20mA', 'A'], '%4-20mA');
  replace(['t1', 't2'], 't1-t2');
  replace(['max', 'min', 'dash'], 'max-min');
  // All of them at once stand for the present value while extremes are being kept.
  replace(['max', 'min', 'average'], 'recording');
  replace(['max', 'min'], 'recording');
  replace(['crest', 'max'], 'peak-max');
  replace(['crest', 'min'], 'peak-min');
  replace(['dash']);
  if (names.has('continuity')) names.add('Ω');
  return [...names];
}

/** The C or F in the last digit of a temperature. */
const letterOf = (digits: string): string | undefined => /^[-\d .L]+([CF])$/.exec(digits)?.[1];

function readDisplay(
  digits: string,
  lit: readonly string[],
  letter?: string,
  channel?: string,
): Measurement | undefined {
  if (MESSAGE.test(digits)) return fromLcd('', lit, channel);
  if (!letter || lit.some(isUnit)) return fromLcd(digits, lit, channel);
  return fromLcd(digits.replace(/[CF]$/, ''), [...lit, `°${letter}`], channel);
}

/** `smallDigits` are those of the second display, where the meter has one. */
export function readMain(digits: string, lit: readonly string[], smallDigits = ''): Measurement | undefined {
  const names = combine(lit);
  // There is no diode symbol, but no other function shows volts that are neither AC nor DC.
  const isBareVolts = names.includes('V') && !names.includes('ac') && !names.includes('dc') && !MESSAGE.test(digits);
  if (isBareVolts || smallDigits === 'diod') names.push('diode');
  if (LEAD_ERROR.test(digits) || LEAD_ERROR.test(smallDigits)) names.push('lead-error');
  return readDisplay(digits, names, letterOf(digits));
}

export const DUAL_CHANNELS: readonly ChannelDeclaration[] = [
  { name: 'main', label: 'Main' },
  { name: 'secondary', label: 'Secondary' },
  { name: 'frequency', label: 'Frequency' },
  { name: 't2', label: 'T2' },
];

interface Lcd {
  digits: string;
  lit: readonly string[];
}

/** The small display counts only while it has a unit. A temperature there takes its letter from the main display. */
export function readBoth(main: Lcd, small: Lcd): Measurement[] | undefined {
  const first = readMain(main.digits, main.lit, small.digits);
  if (!first) return undefined;
  const lit = combine(small.lit).filter((name) => name !== 't2');
  const isProbe = small.lit.includes('t1') || small.lit.includes('t2');
  const letter = isProbe ? (letterOf(small.digits) ?? letterOf(main.digits)) : undefined;
  const channel = small.lit.includes('t2') ? 't2' : lit.includes('Hz') ? 'frequency' : 'secondary';
  const second = MESSAGE.test(small.digits) ? undefined : readDisplay(small.digits, lit, letter, channel);
  return second?.unit ? [first, second] : [first];
}
