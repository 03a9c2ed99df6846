import { extname } from 'node:path';
import { CHUNK_CHARACTERS, type Chunk } from '../formats/tables/table';
import type { Specifier } from '../runtime/specifier';
import type { Capture } from './capture';
import { Catalog } from './catalog';
import { readOptions } from './options';
import type { CaptureOutput } from './outputs/output';

export const outputs = new Catalog(
  'output format for captures',
  import.meta.glob<CaptureOutput>('./outputs/*.output.ts', { import: 'output' }),
);

const BY_EXTENSION: Readonly<Record<string, string>> = {
  '.vcd': 'vcd',
  '.csv': 'csv',
  '.bin': 'binary',
  '.ols': 'ols',
};

/** As in sigrok-cli, a terminal gets bits and a file a session, unless its name says otherwise. */
export function defaultOutput(path: string | undefined): string {
  return path === undefined ? 'bits' : (BY_EXTENSION[extname(path).toLowerCase()] ?? 'srzip');
}

/** Joins short texts, so that each write is worth its call. */
function* batched(chunks: Iterable<Chunk>): Generator<Chunk> {
  let text = '';
  for (const chunk of chunks) {
    if (typeof chunk !== 'string') {
      yield chunk;
    } else if ((text += chunk).length >= CHUNK_CHARACTERS) {
      yield text;
      text = '';
    }
  }
  if (text) yield text;
}

export type CaptureWriter = (capture: Capture, onProgress?: (fraction: number) => void) => Iterable<Chunk>;

/** Checks the format and its options at once, before a long capture is read. */
export async function createWriter({ name, options }: Specifier): Promise<CaptureWriter> {
  const output = await outputs.load(name);
  const values = readOptions(output.options, options, `the ${name} output`);
  return function* (capture, onProgress) {
    let reached = 0;
    for (const chunk of batched(output.write(capture, values, (sample) => (reached = sample)))) {
      onProgress?.(reached / capture.sampleCount);
      yield chunk;
    }
  };
}
