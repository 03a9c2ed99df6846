import type { Capture } from '../capture';
import type { OptionDeclarations, ValuesOf } from '../options';

/** A file that is being read. */
export interface Source {
  path: string;
  /** For messages. */
  name: string;
  sizeBytes: number;
  /** The start of the file, with a character for each byte. */
  head: string;
  /** It is UTF-16, so `head` has a character for every two bytes. */
  isWide: boolean;
  /** How many samples are wanted at this rate. An input may stop once it has them, or give more. */
  wantedSamples(rateHz: number): number;
  /** Reports progress from 0 to 1, lets other work run, and throws once cancelled. */
  advance(fraction: number): Promise<void>;
}

/** Each `inputs/ID.input.ts` exports one as `input`. */
export interface CaptureInput<Options extends OptionDeclarations = OptionDeclarations> {
  description: string;
  options: Options;
  read(source: Source, options: ValuesOf<Options>): Promise<Capture>;
}
