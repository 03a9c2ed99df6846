import { BenchError } from '@shared/errors';
import { checkExpansion, type CaptureOutput } from './output';
import { analogLines } from './samples';

export const output: CaptureOutput = {
  description: 'A line for each analog value',
  options: {},
  write(capture) {
    if (capture.analog.length === 0) throw new BenchError('usage', 'The capture has no analog channel. Try "-O bits".');
    checkExpansion(capture);
    return analogLines(capture);
  },
};
