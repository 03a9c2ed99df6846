// UNI-T UT372 tachometer: a character to skip, then 12 bytes of LCD segments as pairs of 0x30 + a nibble, then CR LF.
// Sources: libsigrok src/dmm/ut372.c; sigrok.org/wiki/UNI-T_UT372. Neither gives the unit of the time display.
import type { Measurement } from '@shared/reading';
import { readFlags, type FlagBit } from '../flags';
import { fromLcd, isUnit, segmentReader } from '../seven-segment';
import { textOf } from '../text-lines';

export const PACKET_BYTES = 27;

const readDigits = segmentReader('>bcadgef');

// prettier-ignore
const ANNUNCIATORS: readonly FlagBit[] = [
  ['low-battery', 10, 0x02], ['hold', 10, 0x04],
  ['rpm', 11, 0x01], ['count', 11, 0x02], ['max', 11, 0x10], ['min', 11, 0x20], ['average', 11, 0x40],
];

export function decodeUt372(packet: Uint8Array): Measurement[] | undefined {
  if (packet.at(-1) !== 0x0a || !/^.[0-?]{24}\r\n$/s.test(textOf(packet))) return undefined;
  const nibble = (index: number): number => (packet[index] ?? 0) & 15;
  const lcd = Uint8Array.from({ length: 12 }, (_, index) => (nibble(1 + 2 * index) << 4) | nibble(2 + 2 * index));
  const lit = readFlags(lcd, ANNUNCIATORS);
  // Without a unit it is in its set-up menu.
  if (!lit.some(isUnit)) return [];
  const shown = fromLcd(readDigits(lcd.slice(0, 5).reverse()), lit);
  return shown && [shown];
}
