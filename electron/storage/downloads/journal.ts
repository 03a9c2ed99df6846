import { appendFileSync, existsSync, mkdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { dirname } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { z } from 'zod';
import { BenchError } from '@shared/errors';
import type { StoredSample } from '@shared/memory';
import { explainFileError } from '../../runtime/files';
import type { IdentifiedRecording } from './identity';

const VERSION = 1;

const entrySchema = z.union([
  z.object({ version: z.number() }),
  z.object({ edition: z.string(), sampleCount: z.number() }),
  z.object({ after: z.number(), count: z.number(), samples: z.string() }),
  z.object({ savedTo: z.string().nullable() }),
]);
type Entry = z.infer<typeof entrySchema>;

const inflate = (samples: string): Buffer => gunzipSync(Buffer.from(samples, 'base64'));

function parseEntry(line: string): Entry | undefined {
  try {
    const entry = entrySchema.parse(JSON.parse(line));
    // Checks the samples against their checksum.
    if ('samples' in entry) inflate(entry.samples);
    return entry;
  } catch {
    return undefined;
  }
}

/**
 * The samples of one recording that have arrived so far, a line for each chunk. It is only ever added to, so a crash
 * can spoil no more than its end; whatever follows a spoilt line is fetched again.
 */
export class Journal {
  count = 0;
  /** Goes up each time that its samples are thrown away. */
  generation = 0;
  private declared: { edition: string; sampleCount: number } | undefined;
  private chunkTexts: string[] = [];
  private copies: (string | null)[] = [];
  private goodBytes = 0;
  private endIsClean = false;

  constructor(readonly path: string) {
    const text = this.attempt(() => (existsSync(path) ? readFileSync(path, 'utf8') : ''));
    for (const line of text.split('\n').slice(0, -1)) {
      const entry = parseEntry(line);
      if (!entry || !this.apply(entry)) break;
      this.goodBytes += Buffer.byteLength(line) + 1;
    }
  }

  /** Whether its samples can be those of `recording`, which may have grown since. */
  fits({ edition, sampleCount }: IdentifiedRecording): boolean {
    return (
      this.declared !== undefined && (this.declared.edition === edition || this.declared.sampleCount < sampleCount)
    );
  }

  /** The files that hold all of `recording` and are still there. Null stands for standard output. */
  copiesOf({ edition }: IdentifiedRecording): (string | null)[] {
    return this.declared?.edition === edition ? this.copies.filter((path) => path === null || existsSync(path)) : [];
  }

  *chunks(first = 0): Generator<StoredSample[]> {
    for (const text of this.chunkTexts.slice(first)) yield JSON.parse(inflate(text).toString());
  }

  lastSample(): StoredSample | undefined {
    const [chunk] = this.chunks(-1);
    return chunk?.at(-1);
  }

  /** Keeps the samples that it has only if they fit. */
  begin(recording: IdentifiedRecording): void {
    const { edition, sampleCount } = recording;
    if (!this.fits(recording)) {
      this.discard();
      this.write({ version: VERSION });
    }
    if (this.declared?.edition !== edition) this.write({ edition, sampleCount });
  }

  append(samples: readonly StoredSample[]): void {
    if (samples.length === 0) return;
    this.write({
      after: this.count,
      count: samples.length,
      samples: gzipSync(JSON.stringify(samples)).toString('base64'),
    });
  }

  noteCopy(path: string | null): void {
    if (!this.copies.includes(path)) this.write({ savedTo: path });
  }

  discard(): void {
    this.attempt(() => rmSync(this.path, { force: true }));
    this.generation++;
    [this.count, this.declared, this.chunkTexts, this.copies, this.goodBytes] = [0, undefined, [], [], 0];
  }

  private apply(entry: Entry): boolean {
    if ('version' in entry) {
      if (entry.version <= VERSION) return true;
      throw new BenchError(
        'unsupported',
        `${this.path} is from a newer Benchlog. Update Benchlog, or delete that file.`,
      );
    }
    if ('edition' in entry) [this.declared, this.copies] = [entry, []];
    else if ('savedTo' in entry) this.copies.push(entry.savedTo);
    else {
      if (entry.after !== this.count) return false;
      this.chunkTexts.push(entry.samples);
      this.count += entry.count;
    }
    return true;
  }

  private write(entry: Entry): void {
    const line = `${JSON.stringify(entry)}\n`;
    this.attempt(() => {
      mkdirSync(dirname(this.path), { recursive: true });
      if (!this.endIsClean && existsSync(this.path)) truncateSync(this.path, this.goodBytes);
      this.endIsClean = false;
      appendFileSync(this.path, line);
      this.endIsClean = true;
    });
    this.goodBytes += Buffer.byteLength(line);
    this.apply(entry);
  }

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw explainFileError(error, this.path);
    }
  }
}
