import { Option } from 'commander';
import { BenchError } from '@shared/errors';
import type { CliExtension } from '../extension';
import { collect, type RootOptions } from '../options';

export interface CaptureOptions {
  channels?: string;
  triggers?: string;
  waitTrigger?: boolean;
  protocolDecoders?: string[];
  protocolDecoderStack?: string;
  protocolDecoderAnnotations?: string;
  protocolDecoderBinary?: string;
  protocolDecoderSamplenum?: boolean;
}

const LOGIC_OUTPUT = /^(?:bits|hex|ascii|binary|vcd|ols|gnuplot|srzip)(?::|$)/;

const usesCaptureOptions = (options: CaptureOptions): boolean =>
  Object.keys(options).some((key) => /^(?:channels|triggers|waitTrigger|protocolDecoder.*)$/.test(key));

/** Files and `-d demo` can mean meter readings too, but not where something is asked that only a capture has. */
function namesCapture(options: RootOptions & CaptureOptions): boolean {
  const { driver = [], inputFile, outputFormat = '', outputFile = '' } = options;
  const [name] = driver.length === 1 ? (driver[0]?.split(':') ?? []) : [];
  const hasCaptureFile = [inputFile ?? '', outputFile].some((path) => /\.(?:sr|vcd)$/i.test(path));
  const isLogic = usesCaptureOptions(options) || LOGIC_OUTPUT.test(outputFormat) || hasCaptureFile;
  return name === 'demo-logic' || (isLogic && (name === 'demo' || inputFile !== undefined));
}

function olderSpelling(flags: string, key: keyof CaptureOptions): Option {
  return Object.assign(new Option(flags).hideHelp(), { attributeName: () => key });
}

export const extension: CliExtension<CaptureOptions> = {
  // Before the importer of readings. What neither takes is left to other-inputs.ts.
  order: -20,

  addOptions(program) {
    const joined = (value: string, earlier?: string): string => (earlier ? `${earlier},${value}` : value);
    program
      .option('-C, --channels <list>', 'channels of a capture to keep, such as 0-3,7=CLK', joined)
      .option('-t, --triggers <list>', 'CHANNEL=0|1|r|f|e, all of which must hold', joined)
      .option('-w, --wait-trigger', 'leave out the samples before the trigger')
      .option('-P, --protocol-decoders <stack>', 'DECODER[:key=value][,DECODER…]; may be repeated', collect)
      .option('-A, --protocol-decoder-annotations <list>', 'DECODER[=class:class] to print', joined)
      .option('-B, --protocol-decoder-binary <list>', 'DECODER[=class] whose bytes to write', joined)
      .option('--protocol-decoder-samplenum', 'print the samples of each annotation')
      .addOption(new Option('-s, --protocol-decoder-stack <list>').hideHelp());
    // The spellings of older sigrok-cli fill the same options.
    program.addOption(olderSpelling('-p, --probes <list>', 'channels').argParser(joined));
    program.addOption(olderSpelling('-a <stack>', 'protocolDecoders').argParser(collect));
  },

  async takeOver(options) {
    const { inputFile, inputFormat, outputFormat, driver, show, protocolDecoders } = options;
    if (namesCapture(options)) {
      await (await import('../captures/run')).runCapture(options);
    } else if (show && !driver && inputFile === undefined && (protocolDecoders ?? inputFormat ?? outputFormat)) {
      await (await import('../captures/describe')).showDeclarations(options);
    } else if (usesCaptureOptions(options)) {
      throw new BenchError(
        'usage',
        'Channels, triggers and decoders are for logic captures. Add -i FILE or -d demo-logic.',
      );
    } else {
      return false;
    }
    return true;
  },

  listing: async () => (await import('../captures/describe')).listing(),
};
