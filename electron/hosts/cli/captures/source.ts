import { createReadStream, createWriteStream, statSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { BenchError } from '@shared/errors';
import { explainFileError } from '../../../runtime/files';
import { parseSpecifier } from '../../../runtime/specifier';
import type { Capture } from '../../../signals/capture';
import { checkSize } from '../../../signals/limits';
import { readOptions } from '../../../signals/options';
import { readCapture, type ReadOptions } from '../../../signals/reading';
import type { Task } from '../../../workbench/tasks/tasks';
import type { CaptureOptions } from '../extensions/captures';
import type { RootOptions } from '../options';

/** How long the pattern generator waits for a trigger. */
const TRIGGER_SAMPLES = 100_000;

function isPipe(path: string): boolean {
  try {
    const status = statSync(path);
    return status.isFIFO() || status.isSocket();
  } catch (error) {
    throw explainFileError(error, path);
  }
}

/** A pipe is copied to a file first, because an archive is read from its end. */
async function readPipe(path: string, how: ReadOptions): Promise<Capture> {
  const name = path === '-' ? 'standard input' : path;
  const folder = await mkdtemp(join(tmpdir(), 'benchlog-'));
  const copy = join(folder, 'input');
  async function* limited(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    let bytes = 0;
    for await (const chunk of chunks) {
      checkSize((bytes += chunk.length), name);
      yield chunk;
    }
  }
  try {
    const input = path === '-' ? process.stdin : createReadStream(path);
    await pipeline(input, limited, createWriteStream(copy), { signal: how.signal }).catch((error: unknown) => {
      throw how.signal?.aborted ? how.signal.reason : explainFileError(error, copy);
    });
    return await readCapture(copy, { ...how, name });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

async function generate(options: RootOptions & CaptureOptions): Promise<Capture> {
  const { driver = [], config = [], samples, time, show, waitTrigger } = options;
  const { generateCapture, generatorOptions } = await import('../../../signals/generator');
  const values = readOptions(
    generatorOptions,
    parseSpecifier([...driver, ...config].join(':')).options,
    'the pattern generator',
  );
  const count = Math.min(samples ?? Infinity, Math.ceil(((time ?? Infinity) * values.samplerate) / 1000));
  if (count === Infinity && !show)
    throw new BenchError('usage', 'The pattern generator needs a limit. Add --samples or --time.');
  return generateCapture(values, count === Infinity ? 1 : count + (waitTrigger ? TRIGGER_SAMPLES : 0));
}

/** The capture that `-i` or `-d` names. */
export function acquireCapture(options: RootOptions & CaptureOptions, { signal, progress }: Task): Promise<Capture> {
  const { inputFile: path, inputFormat = '', driver, triggers, samples, time: timeMs } = options;
  if (path === undefined) return generate(options);
  if (driver) throw new BenchError('usage', 'A file and a device cannot be read at once. Give -i or -d.');
  // A trigger may lie anywhere.
  const limit = triggers === undefined ? { samples, timeMs } : {};
  const how = {
    format: parseSpecifier(inputFormat),
    limit,
    signal,
    onProgress: (fraction: number) => progress(fraction, 1),
  };
  return path === '-' || isPipe(path) ? readPipe(path, how) : readCapture(path, how);
}
