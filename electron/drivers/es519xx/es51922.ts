// Cyrustek ES51922: 14 bytes, each 0x30 + a nibble, then CR LF.
// Source: libsigrok src/dmm/es519xx.c, checked against the UT61E captures in sigrok-dumps.
import { fromCounts, withoutValue, type Flag, type Measurement } from '@shared/reading';
import type { Prefix } from '@shared/units';
import { readFlags, type FlagBit } from '../flags';

export const PACKET_BYTES = 14;

type Range = readonly [prefix: Prefix, decimals: number];

interface MeterFunction {
  unit: string;
  /** By the range byte. */
  ranges: readonly (Range | undefined)[];
  flag?: Flag;
}

// prettier-ignore
const FREQUENCY: MeterFunction = { unit: 'Hz', ranges: [['', 2], ['', 1], ['k', 3], ['k', 3], ['k', 2], ['M', 4], ['M', 3], ['M', 2]] };
const DUTY_CYCLE: MeterFunction = { unit: '%', ranges: Array<Range>(8).fill(['', 1]) };

// prettier-ignore
const FUNCTIONS: Readonly<Record<number, MeterFunction>> = {
  0x30: { unit: 'A', ranges: [['', 3]] },
  0x31: { unit: 'V', ranges: [['', 4]], flag: 'diode' },
  0x32: FREQUENCY,
  0x33: { unit: 'Ω', ranges: [['', 2], ['k', 4], ['k', 3], ['k', 2], ['M', 4], ['M', 3], ['M', 2]] },
  0x35: { unit: 'Ω', ranges: [['', 2]], flag: 'continuity' },
  0x36: { unit: 'F', ranges: [['n', 3], ['n', 2], ['µ', 4], ['µ', 3], ['µ', 2], ['m', 4], ['m', 3], ['m', 2]] },
  0x39: { unit: 'A', ranges: [['', 4], ['', 3], ['', 2], ['', 1], ['', 0]] },
  0x3b: { unit: 'V', ranges: [['', 4], ['', 3], ['', 2], ['', 1], ['m', 2]] },
  0x3d: { unit: 'A', ranges: [['µ', 2], ['µ', 1]] },
  0x3f: { unit: 'A', ranges: [['m', 3], ['m', 2]] },
};

const FLAG_BITS: readonly FlagBit[] = [
  ['dc', 10, 8],
  ['ac', 10, 4],
  ['auto', 10, 2],
  ['hold', 11, 2],
  ['relative', 8, 2],
  ['min', 8, 4],
  ['max', 8, 8],
  ['peak-max', 9, 4],
  ['peak-min', 9, 2],
  ['low-pass', 11, 1],
  ['low-battery', 7, 2],
];

const FULL_SCALE_COUNTS = 22_000;

export function decodeEs51922(packet: Uint8Array): Measurement[] | undefined {
  const nibble = (index: number): number => (packet[index] ?? 0) - 0x30;
  if (packet[12] !== 0x0d || packet[13] !== 0x0a) return undefined;
  let counts = 0;
  for (let index = 0; index < 12; index++) {
    const isDigit = index >= 1 && index <= 5;
    if (nibble(index) < 0 || nibble(index) > (isDigit ? 9 : 15)) return undefined;
    if (isDigit) counts = counts * 10 + nibble(index);
  }
  const status = nibble(7);
  const coupling = nibble(10);
  let shown = FUNCTIONS[packet[6] ?? 0];
  if (!shown || (coupling & 12) === 12) return undefined;
  // The Hz key on a voltage or current position keeps the function byte. The "judge" bit then picks duty cycle.
  if (shown === FREQUENCY || coupling & 1) shown = status & 8 ? DUTY_CYCLE : FREQUENCY;
  // With VBAR, the µA and mA inputs stand for a clamp's ranges, which no model here has.
  else if (nibble(11) & 4 && shown.unit === 'A') return undefined;
  const range = shown.ranges[nibble(0)];
  if (!range) return undefined;

  const flags = readFlags(packet, FLAG_BITS);
  if (shown.flag) flags.push(shown.flag);
  const bar = shown === DUTY_CYCLE ? counts / 1000 : counts / FULL_SCALE_COUNTS;
  const scale = { unit: shown.unit, prefix: range[0], decimals: range[1], flags, bar: Math.min(1, bar) };
  const negative = (status & 4) !== 0;
  if (status & 1) return [withoutValue(negative ? 'negative-overload' : 'overload', scale)];
  if (nibble(9) & 8) return [withoutValue('underload', scale)];
  return [fromCounts(negative ? -counts : counts, scale)];
}
