import { BenchError } from '@shared/errors';
import { formatRate } from '@shared/signals';
import type { Chunk } from '../../formats/tables/table';
import { enabledLogic, unitSizeOf, type Capture } from '../capture';
import { checkSize } from '../limits';
import type { OptionDeclarations, ValuesOf } from '../options';

/** Each `outputs/ID.output.ts` exports one as `output`. */
export interface CaptureOutput<Options extends OptionDeclarations = OptionDeclarations> {
  description: string;
  options: Options;
  /** Chunks are made as they are taken. `advance` hears of the sample reached. */
  write(capture: Capture, options: ValuesOf<Options>, advance: (sample: number) => void): Iterable<Chunk>;
}

/** The line that sigrok's formats begin with. */
export function describeAcquisition(capture: Capture, shownCount = enabledLogic(capture).length): string {
  const rate = capture.sampleRateHz ? ` at ${formatRate(capture.sampleRateHz)}` : '';
  return `Acquisition with ${shownCount}/${capture.logic.length + capture.analog.length} channels${rate}`;
}

export function requireLogic(capture: Capture): void {
  if (enabledLogic(capture).length > 0) return;
  throw new BenchError('usage', 'This output holds only logic channels, and there are none. Use csv, vcd or srzip.');
}

/** For formats that spell out every sample: a small VCD file can stand for trillions. */
export function checkExpansion(capture: Capture): void {
  const bytes = capture.sampleCount * (unitSizeOf(capture) + 4 * capture.analog.length);
  checkSize(
    bytes,
    'Written sample by sample, the capture',
    'Save it as VCD, or take fewer samples (on the command line, --samples or "-I vcd:downsample=1000").',
  );
}
