import { open } from 'node:fs/promises';
import { basename } from 'node:path';
import { setImmediate as otherWork } from 'node:timers/promises';
import { BenchError, systemCodeOf } from '@shared/errors';
import { explainFileError } from '../runtime/files';
import type { Specifier } from '../runtime/specifier';
import { enabledLogic, type Capture } from './capture';
import { Catalog } from './catalog';
import type { CaptureInput, Source } from './inputs/input';
import { checkSize } from './limits';
import { readOptions } from './options';

export const inputs = new Catalog(
  'input format',
  import.meta.glob<CaptureInput>('./inputs/*.input.ts', { import: 'input' }),
);

export interface ReadOptions {
  /** Without a name, the format is detected. */
  format?: Specifier;
  /** For messages and detection, where the path is that of a temporary copy. */
  name?: string;
  /** Only so much of the start is needed. The capture may still be longer. */
  limit?: { samples?: number; timeMs?: number };
  signal?: AbortSignal;
  onProgress?(fraction: number): void;
}

const HEAD_BYTES = 2 ** 16;

function headOf(bytes: Buffer): Pick<Source, 'head' | 'isWide'> {
  const start = bytes.toString('hex', 0, 4);
  const isBigEndian = /^feff|^00(?!00)..00(?!00)../.test(start);
  if (!isBigEndian && !/^fffe|^(?!00)..00(?!00)..00/.test(start))
    return { head: bytes.toString('latin1'), isWide: false };
  return { head: new TextDecoder(isBigEndian ? 'utf-16be' : 'utf-16le').decode(bytes), isWide: true };
}

function isRowOfSamples(line: string): boolean {
  const cells = line.split(/[,;|\t" ]/).filter(Boolean);
  return cells.length > 0 && (cells.every((cell) => Number.isFinite(Number(cell))) || /[,;\t][01]$/.test(line));
}

/** Raw samples have no mark of their own, so only a name can tell them from a foreign file. */
function detectFormat({ head, name }: Source): string {
  if (head.startsWith('PK\x03\x04')) return 'srzip';
  if (head.slice(0, 200).includes('sigrok protocol data')) return 'protocoldata';
  const isText = ![...head.slice(0, 2000)].some(
    (character) => character < '\t' || (character > '\r' && character < '\x1a'),
  );
  if (isText && /\$(?:date|version|timescale|scope|var|comment)\s/.test(head)) return 'vcd';
  if (/\.(?:bin|raw|dat)$/i.test(name) && !(isText && /^[01][,;\t]/m.test(head))) return 'binary';
  if (isText && (/\.[ct]sv$/i.test(name) || head.split(/[\r\n]/).some(isRowOfSamples))) return 'csv';
  throw new BenchError(
    'unrecognised',
    `${name} is not a sigrok, VCD, CSV or protocoldata file. If it holds raw samples, choose the binary format and a rate (on the command line, "-I binary:samplerate=1MHz").`,
  );
}

async function openSource(path: string, how: ReadOptions): Promise<Source> {
  const { name = basename(path), limit: { samples = Infinity, timeMs = Infinity } = {}, signal, onProgress } = how;
  const wantedSamples = (rateHz: number): number => Math.min(samples, Math.ceil((timeMs * rateHz) / 1000) || Infinity);
  const file = await open(path);
  try {
    const { size } = await file.stat();
    checkSize(size, name);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0);
    if (bytesRead === 0) throw new BenchError('bad-input', `${name} is empty. Save the capture again.`);
    const advance = async (fraction: number): Promise<void> => {
      onProgress?.(fraction);
      await otherWork();
      signal?.throwIfAborted();
    };
    return { path, name, sizeBytes: size, ...headOf(buffer.subarray(0, bytesRead)), wantedSamples, advance };
  } finally {
    await file.close();
  }
}

export async function readCapture(path: string, how: ReadOptions = {}): Promise<Capture> {
  try {
    const source = await openSource(path, how);
    const id = how.format?.name || detectFormat(source);
    const input = await inputs.load(id);
    const capture = await input.read(source, readOptions(input.options, how.format?.options ?? {}, `the ${id} input`));
    if (capture.sampleCount > 0 && enabledLogic(capture).length + capture.analog.length > 0)
      return { ...capture, format: id };
    throw new BenchError('bad-input', `${source.name} holds no samples. It may be truncated; save the capture again.`);
  } catch (error) {
    throw systemCodeOf(error) && !how.signal?.aborted ? explainFileError(error, path) : error;
  }
}
