import { open, type FileHandle } from 'node:fs/promises';
import { BenchError } from '@shared/errors';
import { explainFileError } from '../../runtime/files';
import { sleep } from '../../runtime/waiting';
import { Link, type OpenOptions, type Transport } from '../link';
import { parseTrafficLine, trafficEncodingOf } from './traffic-file';

const SCHEME = 'file';
const SNIFF_BYTES = 200;
const LONGEST_LINE = 1 << 20;

async function* startingWith(first: Uint8Array, rest: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  yield first;
  yield* rest;
}

async function* linesOf(chunks: AsyncIterable<Uint8Array>, encoding: string, path: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  let pending = '';
  for await (const chunk of chunks) {
    const lines = (pending + decoder.decode(chunk, { stream: true })).split(/\r\n?|\n/);
    pending = lines.pop() ?? '';
    if (pending.length > LONGEST_LINE)
      throw new BenchError('too-large', `${path} has a line above 1 MB, so it is not saved traffic.`);
    yield* lines;
  }
  yield pending;
}

/** Plays raw bytes as fast as they are taken, and saved traffic at its own pace. It starts with the first listener. */
class ReplayLink extends Link {
  override readonly isReplay = true;
  private readonly playing = new AbortController();
  private started = false;

  constructor(
    conn: string,
    private readonly path: string,
    private readonly file: FileHandle,
    private readonly pace: OpenOptions['pace'],
  ) {
    super(conn);
  }

  override onData(listener: (bytes: Uint8Array) => void): () => void {
    if (!this.started) {
      this.play().then(
        () => this.end(),
        (error) => this.end(explainFileError(error, this.path)),
      );
    }
    this.started = true;
    return super.onData(listener);
  }

  private async play(): Promise<void> {
    // Read without seeking, so that a pipe works too.
    const { buffer, bytesRead } = await this.file.read(Buffer.alloc(SNIFF_BYTES), 0, SNIFF_BYTES);
    if (bytesRead === 0) throw new BenchError('bad-input', `${this.path} is empty. Choose a file with traffic in it.`);
    const start = buffer.subarray(0, bytesRead);
    const chunks = startingWith(start, this.file.createReadStream({ autoClose: false }));
    const encoding = trafficEncodingOf(start);
    if (encoding) return this.playTimed(linesOf(chunks, encoding, this.path));
    for await (const chunk of chunks) {
      this.received(chunk);
      await this.pace?.();
    }
  }

  private async playTimed(lines: AsyncIterable<string>): Promise<void> {
    const startMs = performance.now();
    let number = 0;
    for await (const line of lines) {
      const entry = parseTrafficLine(line, `Line ${++number} of ${this.path}`);
      if (entry?.direction !== 'in') continue;
      const earlyMs = startMs + entry.atMs - performance.now();
      if (earlyMs >= 1) await sleep(earlyMs, this.playing.signal);
      this.received(entry.bytes);
    }
  }

  protected async send(): Promise<void> {
    // A file has nobody to hear it.
  }

  protected release(): Promise<void> {
    this.playing.abort();
    return this.file.close();
  }
}

export const transport: Transport = {
  scheme: SCHEME,
  async open(conn, { pace }) {
    const path = conn.slice(SCHEME.length + 1);
    try {
      return new ReplayLink(conn, path, await open(path), pace);
    } catch (error) {
      throw explainFileError(error, path);
    }
  },
};
