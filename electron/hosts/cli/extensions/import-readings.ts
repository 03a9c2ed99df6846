import { extname } from 'node:path';
import type { CliExtension } from '../extension';

/** `--log` and the options of logic captures are declared by other extensions. */
interface Options {
  log?: string;
  channels?: unknown;
  triggers?: unknown;
  protocolDecoders?: unknown;
}

export const extension: CliExtension<Options> = {
  // Before the extension for logic captures, which takes every other -i.
  order: -10,
  async takeOver(options) {
    const { inputFile, inputFormat, channels, triggers, protocolDecoders } = options;
    if (inputFile === undefined || (channels ?? triggers ?? protocolDecoders) !== undefined) return false;
    if (extname(inputFile) === '.sr' || !/^csv(:|$)/.test(inputFormat ?? 'csv')) return false;
    const { convertReadings, isAboutReadings } = await import('../convert-readings');
    if (!isAboutReadings(inputFile, options)) return false;
    await convertReadings(inputFile, options, 'analog');
    return true;
  },
};
