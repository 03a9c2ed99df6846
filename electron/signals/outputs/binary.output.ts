import { checkExpansion, requireLogic, type CaptureOutput } from './output';
import { packedBlocks } from './samples';

export const output: CaptureOutput = {
  description: 'Raw samples, one bit for each channel',
  options: {},
  write(capture, _options, advance) {
    requireLogic(capture);
    checkExpansion(capture);
    return packedBlocks(capture, advance);
  },
};
