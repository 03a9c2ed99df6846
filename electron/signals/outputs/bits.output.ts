import { whole } from '../options';
import type { CaptureOutput } from './output';
import { strips } from './strips';

const options = { width: whole('Samples in a line, or 0 for all', 64) };

export const output: CaptureOutput<typeof options> = {
  description: 'A 0 or 1 for each sample',
  options,
  write(capture, { width }, advance) {
    const spell = (levels: Uint8Array, first: number): string => {
      let text = '';
      for (let index = 0; index < levels.length; index++) {
        const column = first + index + 1;
        text += levels[index] ? '1' : '0';
        if (column % 8 === 0 && column !== width) text += ' ';
      }
      return text;
    };
    return strips(capture, { width, spell, offsetOf: (column) => column + Math.floor(column / 8) }, advance);
  },
};
