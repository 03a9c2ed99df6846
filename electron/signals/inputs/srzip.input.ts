// The format: sigrok.org/wiki/File_format:Sigrok/v2, and libsigrok's src/session_file.c for version 1.
import type { Entry } from 'yauzl';
import { BenchError } from '@shared/errors';
import type { Capture } from '../capture';
import { CaptureBuilder } from '../capture-builder';
import { checkChannelCount } from '../limits';
import { parseAmount, SAMPLE_RATE } from '../options';
import { sliceCapture } from '../processing';
import { Archive } from './archive';
import { SampleCutter } from './chunks';
import { EdgeFinder } from './edge-finder';
import type { CaptureInput, Source } from './input';

const options = { samplerate: SAMPLE_RATE };

const NEWEST_VERSION = 2;
const MAX_METADATA_BYTES = 2 ** 20;
const ESCAPES: Readonly<Record<string, string>> = { s: ' ', t: '\t', n: ' ', r: ' ' };

/** The keys of the first device. The file is a GLib key file. */
function parseMetadata(text: string): Map<string, string> {
  const keys = new Map<string, string>();
  let devices = 0;
  for (const line of text.split('\n').map((each) => each.trim())) {
    if (line.startsWith('[device') && ++devices > 1) break;
    const equals = line.indexOf('=');
    if (devices === 0 || equals < 0) continue;
    const value = line.slice(equals + 1).trim();
    keys.set(
      line.slice(0, equals).trim(),
      value.replace(/\\(.)/g, (_, code: string) => ESCAPES[code] ?? code),
    );
  }
  return keys;
}

class Session {
  private readonly builder = new CaptureBuilder();
  private metadata = new Map<string, string>();
  private wantedSamples = Infinity;

  constructor(
    private readonly source: Source,
    private readonly archive: Archive,
  ) {}

  async read(givenRateHz: number): Promise<Capture> {
    const version = Number(await this.text('version'));
    if (!(version <= NEWEST_VERSION)) {
      throw new BenchError(
        'unsupported',
        `${this.source.name} is in version ${version} of sigrok's format. Save it as version 2.`,
      );
    }
    this.metadata = parseMetadata(await this.text('metadata'));
    const rateHz = givenRateHz || parseAmount(this.metadata.get('samplerate') ?? '0');
    if (!(rateHz >= 0)) throw this.fault(`its sample rate is "${this.metadata.get('samplerate')}"`);
    this.wantedSamples = this.source.wantedSamples(rateHz);
    const logicCount = await this.readLogic();
    let analogCount = 0;
    const analog = [...this.metadata].filter(([key]) => /^analog\d+$/.test(key));
    checkChannelCount(analog.length);
    for (const [key, name] of analog) {
      analogCount = Math.max(analogCount, await this.readAnalog(key.slice('analog'.length), name, logicCount));
    }
    if (logicCount + analogCount === 0) throw this.fault('it holds no samples');
    return sliceCapture(this.builder.finish(logicCount || analogCount, rateHz), 0, Infinity);
  }

  private fault(cause: string): BenchError {
    return new BenchError(
      'bad-input',
      `${this.source.name} is not a complete sigrok capture: ${cause}. Save it again.`,
    );
  }

  private async text(name: string): Promise<string> {
    const entry = this.archive.entries.get(name);
    if (!entry) throw this.fault(`this zip archive has no "${name}"`);
    if (entry.uncompressedSize > MAX_METADATA_BYTES) throw this.fault(`its "${name}" is larger than 1 MiB`);
    const chunks: Buffer[] = [];
    for await (const chunk of this.archive.chunks(entry)) chunks.push(Buffer.from(chunk));
    return Buffer.concat(chunks).toString();
  }

  private count(key: string, fallback: number): number {
    const value = Number(this.metadata.get(key) ?? fallback);
    if (!Number.isInteger(value) || value < 1)
      throw this.fault(`its "${key}" is ${this.metadata.get(key) ?? 'missing'}`);
    return value;
  }

  /** Version 1 has one entry, `name`. Version 2 has `name-1`, `name-2` and so on. */
  private parts(name: string): Entry[] {
    const { entries } = this.archive;
    const whole = entries.get(name);
    if (whole) return [whole];
    const count = [...entries.keys()].filter((each) => each.startsWith(`${name}-`)).length;
    return Array.from({ length: count }, (_, index) => {
      const part = entries.get(`${name}-${index + 1}`);
      if (!part) throw this.fault(`the part "${name}-${index + 1}" is missing`);
      return part;
    });
  }

  /** `take` gives whether it wants more. A part that was begun is unpacked to its end, where its CRC is checked. */
  private async eachChunk(parts: Entry[], take: (chunk: Uint8Array) => boolean): Promise<void> {
    let wantsMore = true;
    for (const part of parts) {
      for await (const chunk of this.archive.chunks(part)) {
        wantsMore &&= take(chunk);
        await this.source.advance(this.archive.fractionRead);
      }
      if (!wantsMore) return;
    }
  }

  private async readLogic(): Promise<number> {
    const parts = this.parts(this.metadata.get('capturefile') ?? 'logic-1');
    if (parts.length === 0) return 0;
    const unitSize = this.count('unitsize', 0);
    const channelCount = Math.min(8 * unitSize, this.count('total probes', 8 * unitSize));
    checkChannelCount(8 * unitSize);
    const anyNamed = [...this.metadata.keys()].some((key) => /^probe\d+$/.test(key));
    const tracks = Array.from({ length: channelCount }, (_, index) => {
      const name = this.metadata.get(`probe${index + 1}`);
      return this.builder.addLogic(name || String(index), name !== undefined || !anyNamed);
    });
    const finder = new EdgeFinder(tracks, unitSize);
    await this.eachChunk(parts, (chunk) => {
      finder.push(chunk);
      return finder.sampleCount < this.wantedSamples;
    });
    if (finder.isInsideSample && finder.sampleCount < this.wantedSamples) throw this.fault('it ends inside a sample');
    return finder.sampleCount;
  }

  /** Values past the end of the logic channels are dropped. Where they end before it, there is no value. */
  private async readAnalog(number: string, name: string, logicCount: number): Promise<number> {
    const parts = this.parts(`analog-1-${number}`);
    if (parts.length === 0) return 0;
    const track = this.builder.addAnalog(name);
    const cutter = new SampleCutter(4);
    const limit = logicCount || this.wantedSamples;
    let count = 0;
    await this.eachChunk(parts, (chunk) => {
      const bytes = cutter.cut(chunk);
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      for (let offset = 0; offset < bytes.length && count < limit; offset += 4)
        track.set(count++, view.getFloat32(offset, true));
      return count < limit;
    });
    if (cutter.isInsideSample && count < limit) throw this.fault(`the channel ${name} ends inside a sample`);
    track.set(count, NaN);
    return count;
  }
}

export const input: CaptureInput<typeof options> = {
  description: 'sigrok session (.sr), versions 1 and 2',
  options,
  async read(source, { samplerate }) {
    const archive = await Archive.open(source);
    try {
      return await new Session(source, archive).read(samplerate);
    } finally {
      archive.close();
    }
  },
};
