import { constants, deflateRawSync } from 'node:zlib';
import { Zip, ZipPassThrough } from 'fflate';
import { BenchError } from '@shared/errors';

/** A plain zip file holds its sizes in 32 bits. */
const LARGEST_BYTES = 2 ** 32 - 2 ** 24;
const DEFLATE = 8;

/** Deflates with zlib, which is several times faster than fflate's own. */
class DeflatedEntry extends ZipPassThrough {
  override compression = DEFLATE;

  protected override process(chunk: Uint8Array, final: boolean): void {
    const finishFlush = final ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
    this.ondata(null, deflateRawSync(chunk, { level: 1, finishFlush }), final);
  }
}

export interface ZipEntry {
  path: string;
  content: Iterable<string>;
}

/** Each entry's content is used up before the next entry is asked for. */
export function* zipChunks(entries: Iterable<ZipEntry>): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  let zippedBytes = 0;
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    zippedBytes += bytes.length;
    ready.push(bytes);
  });
  for (const { path, content } of entries) {
    const entry = new DeflatedEntry(path);
    zip.add(entry);
    for (const text of content) {
      entry.push(Buffer.from(text));
      if (Math.max(zippedBytes, entry.size) > LARGEST_BYTES) {
        throw new BenchError('too-large', 'The workbook would pass 4 GB. Export a shorter range, or use CSV.');
      }
      yield* ready.splice(0);
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
