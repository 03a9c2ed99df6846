// Brymen BM86x: the segments of both displays.
// Sources: libsigrok src/dmm/bm86x.c; antoinecellerier/dmm-tools docs/research/bm86x, which reports Brymen's sheet.
import type { Measurement } from '@shared/reading';
import { isLcdOf } from '../brymen-lcd/bu86x';
import { readBoth } from '../brymen-lcd/display';
import { readFlags, type FlagBit } from '../flags';
import { segmentReader } from '../seven-segment';

export const SERIES = 0x86;

const readDigits = segmentReader('bgcdafe<');

// prettier-ignore
const MAIN: readonly FlagBit[] = [
  ['dc', 1, 0x10], ['ac', 2, 0x01], ['auto', 1, 0x01], ['recording', 1, 0x02], ['crest', 1, 0x04], ['hold', 1, 0x08],
  ['max', 1, 0x20], ['min', 1, 0x40], ['average', 1, 0x80],
  ['t1', 2, 0x02], ['t2', 2, 0x08], ['low-pass', 2, 0x40], ['-', 2, 0x80],
  ['relative', 3, 0x01], ['V', 8, 0x01], ['low-battery', 9, 0x80], ['continuity', 10, 0x01],
  ['S', 14, 0x10], ['F', 14, 0x20], ['n', 14, 0x40], ['A', 14, 0x80],
  ['Hz', 15, 0x01], ['dBm', 15, 0x02], ['m', 15, 0x04], ['µ', 15, 0x08],
  ['Ω', 15, 0x10], ['M', 15, 0x20], ['k', 15, 0x40], ['%', 15, 0x80],
];

// prettier-ignore
const SMALL: readonly FlagBit[] = [
  ['µ', 9, 0x01], ['m', 9, 0x02], ['A', 9, 0x04], ['%4-20mA', 9, 0x08], ['-', 9, 0x10], ['ac', 9, 0x20], ['t2', 9, 0x40],
  ['M', 14, 0x01], ['k', 14, 0x02], ['Hz', 14, 0x04], ['V', 14, 0x08],
];

export function decodeBm86x(packet: Uint8Array): Measurement[] | undefined {
  if (!isLcdOf(SERIES, packet)) return undefined;
  // The sixth digit has the V where its point would be.
  const mainDigits = [...packet.subarray(3, 8), (packet[8] ?? 0) & 0xfe];
  return readBoth(
    { digits: readDigits(mainDigits), lit: readFlags(packet, MAIN) },
    { digits: readDigits(packet.subarray(10, 14)), lit: readFlags(packet, SMALL) },
  );
}
