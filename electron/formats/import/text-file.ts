import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import iconv from 'iconv-lite';
import { BenchError } from '@shared/errors';
import { explainFileError } from '../../runtime/files';

const CHUNK_BYTES = 1 << 16;

export interface TextFile {
  /** Without its folder, for messages. */
  name: string;
  /** The text from the start, without a byte-order mark. `onProgress` gets the fraction read. */
  chunks(onProgress?: (fraction: number) => void): Iterable<string>;
}

/** Stops at `sizeBytes`, so that every pass over a growing file sees the same rows. */
function* byteChunks(path: string, sizeBytes: number): Generator<Buffer> {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    for (let position = 0; position < sizeBytes;) {
      const buffer = Buffer.allocUnsafe(Math.min(CHUNK_BYTES, sizeBytes - position));
      const length = readSync(file, buffer, 0, buffer.length, position);
      if (length === 0) return;
      position += length;
      yield buffer.subarray(0, length);
    }
  } catch (error) {
    throw explainFileError(error, path);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** By the byte-order mark, or by the zero bytes that UTF-16 puts beside digits. */
function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return 'utf8';
  if (/^fffe|^(?!00)..00(?!00)..00/.test(start)) return 'utf16le';
  if (/^feff|^00(?!00)..00(?!00)../.test(start)) return 'utf16be';
  return undefined;
}

function isUtf8(chunks: Iterable<Buffer>): boolean {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  try {
    for (const chunk of chunks) decoder.decode(chunk, { stream: true });
    return true;
  } catch (error) {
    if (error instanceof BenchError) throw error;
    return false;
  }
}

/** Neighbouring bytes that make no sense in Windows-1252, but do in UTF-8 and in Asian code pages. */
const FOREIGN_BYTES = /[\xc2-\xff][\x80-\x9f\xa1-\xaf\xb6-\xbf]|[\xa1-\xaf][\xa1-\xff]|\xc2[\xa0-\xbf]/;

/** For a file that is not UTF-8 throughout. */
function legacyEncoding(name: string, chunks: Iterable<Buffer>): string {
  for (const chunk of chunks) {
    if (!FOREIGN_BYTES.test(chunk.toString('latin1'))) continue;
    throw new BenchError(
      'ambiguous',
      `The text of ${name} is ambiguous: it is neither sound UTF-8 nor plainly Windows-1252. ` +
        'Import with encoding=utf-8, encoding=windows-1252 or the name of its code page.',
    );
  }
  return 'windows-1252';
}

function sizeOf(path: string): number {
  try {
    const status = statSync(path);
    if (status.isFile()) return status.size;
    throw new BenchError('bad-input', `${path} is not a plain file. Save the table in a file and name that.`);
  } catch (error) {
    throw explainFileError(error, path);
  }
}

/** With `limitBytes`, only the start of the file is looked at. */
export function openTextFile(path: string, encoding?: string, limitBytes = Infinity): TextFile {
  const name = basename(path);
  const sizeBytes = Math.min(sizeOf(path), limitBytes);
  const [head] = byteChunks(path, sizeBytes);
  if (!head) throw new BenchError('bad-input', `${name} is empty. Export the table again.`);
  const marked = markedEncoding(head);
  if (!marked && head.subarray(0, 1024).includes(0)) {
    throw new BenchError(
      'bad-input',
      `${name} is not a text file: it holds zero bytes. If it is a workbook, save it as CSV first.`,
    );
  }
  const chosen =
    marked ??
    encoding ??
    (isUtf8(byteChunks(path, sizeBytes)) ? 'utf8' : legacyEncoding(name, byteChunks(path, sizeBytes)));
  return {
    name,
    *chunks(onProgress) {
      const decoder = iconv.getDecoder(chosen);
      let readBytes = 0;
      for (const bytes of byteChunks(path, sizeBytes)) {
        yield decoder.write(bytes);
        onProgress?.((readBytes += bytes.length) / sizeBytes);
      }
      yield decoder.end() ?? '';
    },
  };
}
