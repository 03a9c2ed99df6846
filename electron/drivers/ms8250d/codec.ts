// MASTECH MS8250D: the LCD's segments in 17 bytes, then a zero. Each main digit takes three nibbles, low one first.
// Source: libsigrok src/dmm/ms8250d.c, which does not know the units of the second display.
import type { Measurement } from '@shared/reading';
import { readFlags, type FlagBit } from '../flags';
import { fromLcd, hasBothCouplings, isUnit, NO_GLYPH, segmentReader } from '../seven-segment';

export const PACKET_BYTES = 18;

const FIRST_DIGIT_NIBBLE = 5;
const readDigits = segmentReader('_<ef_dga__cb');

// prettier-ignore
const ANNUNCIATORS: readonly FlagBit[] = [
  ['-', 0, 0x04], ['dc', 2, 0x02], ['ac', 1, 0x10], ['low-battery', 1, 0x20],
  ['µ', 8, 0x10], ['n', 8, 0x20], ['M', 8, 0x40], ['m', 9, 0x01], ['µ', 9, 0x02], ['k', 9, 0x04], ['V', 9, 0x10], ['Ω', 9, 0x40],
  ['A', 10, 0x01], ['F', 10, 0x02], ['Hz', 10, 0x04], ['diode', 11, 0x01], ['V', 11, 0x01], ['continuity', 11, 0x02], ['Ω', 11, 0x02],
  ['relative', 15, 0x80], ['max', 16, 0x02], ['min', 16, 0x04], ['hold', 16, 0x08], ['auto', 16, 0x10],
];

const RS232 = 0x02;

const readSmallDigits = segmentReader('_efadcgb');
/** libsigrok has this for the second display's 2, which lacks a segment. */
const OTHER_TWO = 0x1b;

/** In a cut packet, the start of the next one stands where the second display should be. */
function hasSecondDisplay(packet: Uint8Array): boolean {
  return !readSmallDigits(packet.subarray(12, 16).filter((bits) => (bits & 0x7f) !== OTHER_TWO)).includes(NO_GLYPH);
}

export function decodeMs8250d(packet: Uint8Array): Measurement[] | undefined {
  if (packet.at(-1) !== 0 || !((packet[1] ?? 0) & RS232) || !hasSecondDisplay(packet)) return undefined;
  const lit = readFlags(packet, ANNUNCIATORS);
  if (hasBothCouplings(lit) || !lit.some(isUnit)) return undefined;
  const nibble = (index: number): number => ((packet[index >> 1] ?? 0) >> (4 * (index & 1))) & 15;
  const cells = [0, 1, 2, 3].map((digit) => {
    const at = FIRST_DIGIT_NIBBLE + 3 * digit;
    // The first point is wired to the digit before it.
    const point = digit === 1 ? nibble(at - 1) & 4 : nibble(at) & 4;
    return (((nibble(at) & 3) | point) << 8) | (nibble(at + 1) << 4) | nibble(at + 2);
  });
  const digits = readDigits(cells);
  // Nothing marks a packet's start, so only a display with digits on it is believed.
  const shown = /\d/.test(digits) ? fromLcd(digits, lit) : undefined;
  return shown && [shown];
}
