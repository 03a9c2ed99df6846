import type { CliExtension } from '../extension';

/** An `-i` file that holds no meter readings is read as a logic capture. */
export const extension: CliExtension = {
  async takeOver(options) {
    if (options.inputFile === undefined) return false;
    await (await import('../captures/run')).runCapture(options);
    return true;
  },
};
