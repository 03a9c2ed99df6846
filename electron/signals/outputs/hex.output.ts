import { lowerHex } from '../decoders/digits';
import { whole } from '../options';
import type { CaptureOutput } from './output';
import { strips } from './strips';

const options = { width: whole('Samples in a line, or 0 for all', 192) };

const BYTES = Array.from({ length: 256 }, (_, byte) => `${lowerHex(byte)} `);

function spell(levels: Uint8Array): string {
  let text = '';
  for (let first = 0; first < levels.length; first += 8) {
    let byte = 0;
    for (let index = first; index < first + 8; index++) byte = (byte << 1) | (levels[index] ?? 0);
    text += BYTES[byte];
  }
  return text;
}

export const output: CaptureOutput<typeof options> = {
  description: 'Two hexadecimal digits for eight samples',
  options,
  write: (capture, { width }, advance) =>
    strips(capture, { width, spell, offsetOf: (column) => Math.floor(column / 4) + Math.floor(column / 8) }, advance),
};
