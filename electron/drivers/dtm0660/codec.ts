// Dream Tech DTM0660: the LCD's segments in 15 bytes, each its number from 1 and a nibble of segments.
// Source: libsigrok src/dmm/dtm0660.c.
import type { Measurement } from '@shared/reading';
import { readFlags, type FlagBit } from '../flags';
import { fromLcd, hasBothCouplings, isNumbered, nibblePairs, segmentReader } from '../seven-segment';

export const PACKET_BYTES = 15;

const readDigits = segmentReader('afe<bgcd');

// prettier-ignore
const ANNUNCIATORS: readonly FlagBit[] = [
  ['ac', 0, 1], ['dc', 0, 2], ['auto', 0, 4], ['-', 1, 1],
  ['µ', 9, 1], ['n', 9, 2], ['k', 9, 4], ['diode', 9, 8], ['V', 9, 8],
  ['m', 10, 1], ['%', 10, 2], ['M', 10, 4], ['continuity', 10, 8],
  ['F', 11, 1], ['Ω', 11, 2], ['relative', 11, 4], ['hold', 11, 8],
  ['A', 12, 1], ['V', 12, 2], ['Hz', 12, 4], ['low-battery', 12, 8],
  ['°F', 13, 1], ['°C', 13, 2],
  ['min', 14, 2], ['max-min', 14, 4], ['max', 14, 8],
];

const RS232 = 8;

export function decodeDtm0660(packet: Uint8Array): Measurement[] | undefined {
  if (!isNumbered(packet, 1) || !((packet[0] ?? 0) & RS232)) return undefined;
  const lit = readFlags(packet, ANNUNCIATORS);
  const shown = hasBothCouplings(lit) ? undefined : fromLcd(readDigits(nibblePairs(packet, 1)), lit);
  return shown && [shown];
}
