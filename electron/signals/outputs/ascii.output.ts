import { BenchError } from '@shared/errors';
import { text, whole } from '../options';
import type { CaptureOutput } from './output';
import { strips } from './strips';

const options = {
  width: whole('Samples in a line, or 0 for all', 74),
  charset: text('Characters for low, high, falling and rising', '."\\/'),
};

export const output: CaptureOutput<typeof options> = {
  description: 'Waveforms drawn with characters',
  options,
  write(capture, { width, charset }, advance) {
    const characters = [...charset];
    if (characters.length !== 2 && characters.length !== 4) {
      throw new BenchError('usage', `The charset "${charset}" has ${characters.length} characters. Give 2 or 4.`);
    }
    const spell = (levels: Uint8Array, _column: number, before = levels[0]): string => {
      let line = '';
      let previous = before;
      for (const level of levels) {
        line += characters[level + (level === previous ? 0 : characters.length - 2)];
        previous = level;
      }
      return line;
    };
    return strips(capture, { width, spell, offsetOf: (column) => column }, advance);
  },
};
