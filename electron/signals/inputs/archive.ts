// The zip format: PKWARE's APPNOTE. Deflate and gzip: RFC 1951 and RFC 1952.
import { pipeline, type Readable } from 'node:stream';
import { promisify } from 'node:util';
import { createGunzip } from 'node:zlib';
import yauzl, { type Entry, type ZipFile, type ZipFileOptions } from 'yauzl';
import { BenchError, messageOf } from '@shared/errors';
import { checkSize } from '../limits';
import type { Source } from './input';
import { release } from './release';

const MAX_ENTRIES = 1_000_000;
const GZIP_HEADER = Buffer.from('1f8b0800000000000003', 'hex');
const LAST_BLOCK = Buffer.from('010000ffff', 'hex');
const LARGEST_BLOCK = 0xffff;

/** An entry dressed as a gzip file, so that zlib checks its CRC while it unpacks. */
async function* asGzip(entry: Entry, raw: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  yield GZIP_HEADER;
  if (entry.isCompressed()) {
    yield* raw;
  } else {
    for await (const chunk of raw) {
      for (let start = 0; start < chunk.length; start += LARGEST_BLOCK) {
        const block = chunk.subarray(start, start + LARGEST_BLOCK);
        yield Buffer.concat([Buffer.of(0, block.length, block.length >> 8, ~block.length, ~block.length >> 8), block]);
      }
    }
    yield LAST_BLOCK;
  }
  const trailer = Buffer.alloc(8);
  trailer.writeUInt32LE(entry.crc32);
  trailer.writeUInt32LE(entry.uncompressedSize % 2 ** 32, 4);
  yield trailer;
}

function damaged({ name }: Source, cause: string): BenchError {
  return new BenchError('bad-input', `${name} is truncated or damaged (${cause}). Copy or save the capture again.`);
}

/** A zip file, read as streams. No entry can give more than it declares, and all together no more than the limit. */
export class Archive {
  readonly entries = new Map<string, Entry>();
  private totalBytes = 0;
  private readBytes = 0;

  private constructor(
    private readonly source: Source,
    private readonly zip: ZipFile,
  ) {}

  static async open(source: Source): Promise<Archive> {
    const open = promisify<string, yauzl.Options, ZipFile>(yauzl.open);
    const zip = await open(source.path, { autoClose: false, lazyEntries: true }).catch(() => {
      throw damaged(source, 'the directory at its end is missing');
    });
    const archive = new Archive(source, zip);
    try {
      await archive.list();
    } catch (error) {
      archive.close();
      throw error;
    }
    return archive;
  }

  /** A chunk is valid only until the next is asked for. */
  async *chunks(entry: Entry): AsyncGenerator<Buffer> {
    let leftBytes = entry.uncompressedSize;
    const open = promisify<Entry, ZipFileOptions, Readable>(this.zip.openReadStream.bind(this.zip));
    const unpacked = createGunzip({ chunkSize: Math.min(2 ** 19, Math.max(1024, leftBytes)) });
    try {
      if (entry.isEncrypted()) throw new Error('it is encrypted');
      const raw = await open(entry, { decodeFileData: false } as ZipFileOptions);
      // A failure reaches us through the stream.
      pipeline(asGzip(entry, raw), unpacked, () => {});
      for await (const chunk of unpacked as AsyncIterable<Buffer>) {
        leftBytes -= chunk.length;
        if (leftBytes < 0) throw new Error('it holds more than the size that it declares');
        this.readBytes += chunk.length;
        yield chunk;
        release(chunk);
      }
      if (leftBytes > 0) throw new Error('it holds less than the size that it declares');
    } catch (error) {
      throw damaged(this.source, `${entry.fileName}: ${messageOf(error)}`);
    }
  }

  get fractionRead(): number {
    return this.readBytes / this.totalBytes;
  }

  close(): void {
    this.zip.close();
  }

  private async list(): Promise<void> {
    const { zip, source } = this;
    if (zip.entryCount > MAX_ENTRIES) throw damaged(source, `it claims ${zip.entryCount} parts`);
    await new Promise((resolve, reject) => {
      zip.on('end', resolve).on('error', (error) => reject(damaged(source, messageOf(error))));
      zip.on('entry', (entry: Entry) => {
        this.entries.set(entry.fileName, entry);
        this.totalBytes += entry.uncompressedSize;
        zip.readEntry();
      });
      zip.readEntry();
    });
    checkSize(this.totalBytes, `Unpacked, ${source.name}`);
  }
}
