import { createReadStream } from 'node:fs';
import type { Source } from './input';
import { release } from './release';

/** A chunk is valid only until the next is asked for. */
export async function* byteChunks(source: Source, start = 0): AsyncGenerator<Buffer> {
  let position = start;
  for await (const chunk of createReadStream(source.path, { start, highWaterMark: 2 ** 20 }) as AsyncIterable<Buffer>) {
    yield chunk;
    position += chunk.length;
    release(chunk);
    await source.advance(position / source.sizeBytes);
  }
}

/** Cuts a stream of bytes at whole samples. */
export class SampleCutter {
  private rest: Uint8Array = new Uint8Array(0);

  constructor(private readonly sampleBytes: number) {}

  get isInsideSample(): boolean {
    return this.rest.length > 0;
  }

  cut(chunk: Uint8Array): Uint8Array {
    const bytes = this.isInsideSample ? Buffer.concat([this.rest, chunk]) : chunk;
    const end = bytes.length - (bytes.length % this.sampleBytes);
    this.rest = Uint8Array.from(bytes.subarray(end));
    return bytes.subarray(0, end);
  }
}
