// Brymen BM25x: the LCD's segments in 15 bytes, each its number from 0 and a nibble of segments.
// Sources: libsigrok src/dmm/bm25x.c; pjcreath/brymen for the annunciators that libsigrok leaves out.
import type { Measurement } from '@shared/reading';
import { readMain } from '../brymen-lcd/display';
import { readFlags, type FlagBit } from '../flags';
import { isNumbered, nibblePairs, segmentReader } from '../seven-segment';

export const PACKET_BYTES = 15;

const readDigits = segmentReader('afe<bgcd');

// prettier-ignore
const ANNUNCIATORS: readonly FlagBit[] = [
  ['dc', 1, 4], ['ac', 1, 2], ['auto', 1, 8], ['relative', 1, 1],
  ['continuity', 2, 8], ['low-battery', 2, 4], ['low-impedance', 2, 2], ['-', 3, 1],
  ['hold', 11, 8], ['dBm', 11, 4], ['M', 11, 2], ['k', 11, 1],
  ['crest', 12, 8], ['Ω', 12, 4], ['Hz', 12, 2], ['n', 12, 1],
  ['max', 13, 8], ['F', 13, 4], ['µ', 13, 2], ['m', 13, 1],
  ['min', 14, 8], ['V', 14, 4], ['A', 14, 2],
];

export function decodeBm25x(packet: Uint8Array): Measurement[] | undefined {
  if (!isNumbered(packet, 0)) return undefined;
  const shown = readMain(readDigits(nibblePairs(packet, 3)), readFlags(packet, ANNUNCIATORS));
  return shown && [shown];
}
