// Brymen BM52x and BM82x: the segments of both displays.
// Sources: libsigrok src/dmm/bm52x.c; antoinecellerier/dmm-tools docs/research/bm86x, which reports Brymen's sheets.
import { sumOf } from '../checksums';
import { isLcdOf, LCD_BYTES, SERIES_END } from '../brymen-lcd/bu86x';
import { readBoth } from '../brymen-lcd/display';
import type { Decoder } from '../driver';
import { readFlags, type FlagBit } from '../flags';
import { NEED_MORE, NOT_A_PACKET, type Framing } from '../framing';
import { segmentReader } from '../seven-segment';

export const BM52X = 0x52;
export const BM82X = 0x82;

/** A block of the BM52x's memory: 24 bytes, their sum with its low byte first, and padding. */
export const BLOCK_DATA_BYTES = 24;
export const BLOCK_BYTES = 32;

const readDigits = segmentReader('bgc>afed');

// prettier-ignore
const MAIN: readonly FlagBit[] = [
  ['dc', 1, 0x20], ['ac', 1, 0x10], ['max', 1, 0x01], ['average', 1, 0x02], ['dash', 1, 0x04], ['min', 1, 0x08],
  ['t1', 2, 0x01], ['low-pass', 2, 0x04], ['t2', 2, 0x08], ['low-impedance', 2, 0x10], ['relative', 2, 0x40], ['-', 2, 0x80],
  ['dBm', 6, 0x10], ['continuity', 7, 0x01], ['low-battery', 7, 0x08],
  ['Hz', 13, 0x10], ['Ω', 13, 0x20], ['M', 13, 0x40], ['k', 13, 0x80],
  ['F', 14, 0x01], ['S', 14, 0x02], ['%', 14, 0x04], ['n', 14, 0x08],
  ['A', 14, 0x10], ['V', 14, 0x20], ['m', 14, 0x40], ['µ', 14, 0x80],
  ['auto', 20, 0x10], ['recording', 20, 0x20], ['crest', 20, 0x40], ['hold', 20, 0x80],
];

// prettier-ignore
const SMALL: readonly FlagBit[] = [
  ['dc', 7, 0x80], ['ac', 7, 0x40], ['-', 7, 0x20], ['t1', 7, 0x04], ['t2', 7, 0x02], ['%4-20mA', 11, 0x10],
  ['F', 12, 0x01], ['S', 12, 0x02], ['n', 12, 0x04], ['%', 12, 0x08],
  ['V', 12, 0x10], ['A', 12, 0x20], ['µ', 12, 0x40], ['m', 12, 0x80],
  ['Hz', 13, 0x01], ['Ω', 13, 0x02], ['k', 13, 0x04], ['M', 13, 0x08],
];

/** The BM52x answers with its LCD or with a block of memory. */
export const bm52xFraming: Framing = (bytes, start) => {
  if (bytes.length < start + SERIES_END) return NEED_MORE;
  if (isLcdOf(BM52X, bytes, start)) return LCD_BYTES;
  const sumAt = start + BLOCK_DATA_BYTES;
  if (bytes.length < sumAt + 2) return NEED_MORE;
  const sum = sumOf(bytes.subarray(start, sumAt));
  return sum === (bytes[sumAt] ?? 0) + 256 * (bytes[sumAt + 1] ?? 0) ? BLOCK_BYTES : NOT_A_PACKET;
};

export function createLcdDecoder(series: number): Decoder {
  return (packet) => {
    if (packet.length === BLOCK_BYTES) return [];
    if (!isLcdOf(series, packet)) return undefined;
    return readBoth(
      { digits: readDigits(packet.subarray(3, 7)), lit: readFlags(packet, MAIN) },
      { digits: readDigits(packet.subarray(8, 12)), lit: readFlags(packet, SMALL) },
    );
  };
}
