// Value Change Dump: IEEE 1364-2005, section 18. Options: libsigrok, src/input/vcd.c.
import { BenchError } from '@shared/errors';
import type { Capture } from '../capture';
import { CaptureBuilder, type AnalogTrack, type LogicTrack } from '../capture-builder';
import { checkChannelCount } from '../limits';
import { SAMPLE_RATE, whole, type ValuesOf } from '../options';
import type { CaptureInput, Source } from './input';
import { LineFault, quote } from './line-fault';
import { readLines } from './text-lines';

const options = {
  numchannels: whole('Most channels to read, or 0', 0),
  skip: whole('First timestamp, or -1 for the first in the file', -1, -1),
  downsample: whole('Divide the sample rate by', 1, 1),
  compress: whole('Shorten pauses to this many samples, or 0', 0),
  samplerate: SAMPLE_RATE,
};

const TIME_UNITS = ['s', 'ms', 'us', 'ns', 'ps', 'fs'];
/** These only group value changes. */
const GROUPS = new Set(['$dumpvars', '$dumpall', '$dumpon', '$dumpoff', '$end']);
const MAX_SECTION_WORDS = 64;

/** What an identifier feeds. A vector's bits are lowest first. Several variables can share an identifier. */
interface Target {
  vectors: LogicTrack[][];
  reals: AnalogTrack[];
}

class Dump {
  private readonly builder = new CaptureBuilder();
  private readonly targets = new Map<string, Target>();
  private readonly scopes: string[] = [];
  private readonly names = new Set<string>();
  private channelCount = 0;
  private rateHz = 0;
  /** The words of the `$keyword … $end` that is open. */
  private section: string[] | undefined;
  private begun = false;
  private defined = false;
  /** A vector's or real's value, which waits for its identifier. */
  private value: string | undefined;
  private time: number | undefined;
  private sample = 0;
  private lastChange = -1;

  constructor(private readonly given: ValuesOf<typeof options>) {}

  take(word: string): void {
    if (this.section) this.inSection(this.section, word);
    else if (this.value !== undefined) this.change(this.value, word);
    else if (word.startsWith('$')) this.section = GROUPS.has(word) ? undefined : [word];
    else if (this.defined) this.inChanges(word);
    else if (this.begun) throw new LineFault(`${quote(word)} is no VCD declaration. Check the file's format.`);
  }

  /** Whether the samples that `source` wants are complete, and no entry is half read. */
  hasEnoughFor(source: Source): boolean {
    return !this.section && this.value === undefined && this.sample >= source.wantedSamples(this.sampleRateHz);
  }

  finish(name: string): Capture {
    if (!this.defined || this.section || this.value !== undefined) {
      const where = this.defined ? 'in the middle of an entry' : 'before $enddefinitions';
      throw new BenchError('bad-input', `${name} ends ${where}. It is truncated or no VCD file; export it again.`);
    }
    const sampleCount = Math.max(this.sample, this.lastChange + 1);
    return this.builder.finish(sampleCount, this.sampleRateHz);
  }

  private get sampleRateHz(): number {
    return (this.given.samplerate || this.rateHz) / this.given.downsample;
  }

  private inSection(section: string[], word: string): void {
    if (word !== '$end') {
      if (section.length < MAX_SECTION_WORDS) section.push(word);
      return;
    }
    const [keyword, ...words] = section;
    this.section = undefined;
    this.begun = true;
    if (keyword === '$timescale') this.setTimescale(words.join(''));
    if (keyword === '$scope') this.scopes.push(words[1] ?? '');
    if (keyword === '$upscope') this.scopes.pop();
    if (keyword === '$var') this.declare(words);
    if (keyword === '$enddefinitions') this.defined = true;
  }

  private setTimescale(written: string): void {
    const [, amount, unit = ''] = /^([\d.]+)([munpf]?s)$/.exec(written.toLowerCase()) ?? [];
    const rateHz = 1000 ** TIME_UNITS.indexOf(unit) / Number(amount);
    if (!Number.isFinite(rateHz)) throw new LineFault(`${quote(written)} is no timescale. Write one such as "10 ns".`);
    // A period such as 1/24 MHz cannot be written exactly.
    const rounded = Number(rateHz.toPrecision(6));
    this.rateHz = unit === 'fs' && Math.abs(rounded / rateHz - 1) * Number(amount) <= 0.5 ? rounded : rateHz;
  }

  private declare([type = '', size = '', id, ...reference]: string[]): void {
    if (id === undefined || reference.length === 0 || !/^\d+$/.test(size)) {
      throw new LineFault('This $var lacks its size, identifier or name. Export the file again.');
    }
    const target = this.targets.get(id) ?? { vectors: [], reals: [] };
    this.targets.set(id, target);
    const isReal = type.startsWith('real');
    const width = isReal ? 1 : Number(size);
    const room = (this.given.numchannels || Infinity) - this.channelCount;
    if (type === 'string' || type === 'event' || width > room) return;
    checkChannelCount((this.channelCount += width));

    const [, plain = '', left, right] =
      /^(.*?)(?: ?\[(\d+):(\d+)\])?$/.exec(reference.join(' ').replace(' [', '[')) ?? [];
    const name = this.names.has(plain) ? [...this.scopes, plain].join('.') : plain;
    this.names.add(plain);
    const step = Number(left) < Number(right) ? -1 : 1;
    const bitName = (bit: number): string => (width === 1 ? name : `${name}[${Number(right ?? 0) + step * bit}]`);
    if (isReal) target.reals.push(this.builder.addAnalog(name));
    else target.vectors.push(Array.from({ length: width }, (_, bit) => this.builder.addLogic(bitName(bit))));
  }

  private inChanges(word: string): void {
    const kind = word.charAt(0);
    if (kind === '#') this.moveTo(word);
    else if ('bBrRsS'.includes(kind)) this.value = word;
    else if (!'01xXzZuUwWlLhH-'.includes(kind))
      throw new LineFault(`${quote(word)} is no value change. Export the file again.`);
    else if (word.length === 1) this.value = `b${kind}`;
    else this.change(`b${kind}`, word.slice(1));
  }

  private moveTo(word: string): void {
    const { skip, downsample, compress } = this.given;
    const stamp = /^#\d+$/.test(word) ? Number(word.slice(1)) : NaN;
    if (!Number.isSafeInteger(stamp))
      throw new LineFault(`${quote(word)} is no timestamp below 2^53. Use a coarser timescale.`);
    const time = Math.floor(Math.max(stamp, skip) / downsample);
    this.time ??= skip < 0 ? time : Math.floor(skip / downsample);
    if (time < this.time) throw new LineFault(`The time goes back to ${word}. The file is truncated or damaged.`);
    this.sample += Math.min(time - this.time, compress || Infinity);
    this.time = time;
  }

  /** Unknown and floating levels read as 0. */
  private change(value: string, id: string): void {
    const target = this.targets.get(id);
    if (!target) throw new LineFault(`No $var declares the identifier ${quote(id)}. The file is truncated or damaged.`);
    this.value = undefined;
    this.lastChange = this.sample;
    for (const bits of target.vectors) {
      if (!/^b[01xzuwlh-]+$/i.test(value))
        throw new LineFault(`${quote(value)} is no binary value. Export the file again.`);
      bits.forEach((track, bit) =>
        track.set(this.sample, Number('1hH'.includes(value[value.length - 1 - bit] ?? '0'))),
      );
    }
    for (const track of target.reals) track.set(this.sample, Number(value.slice(1)));
  }
}

export const input: CaptureInput<typeof options> = {
  description: 'Value Change Dump',
  options,
  async read(source, given) {
    const dump = new Dump(given);
    const take = (line: string): void => {
      for (const word of line.split(/\s+/)) if (word) dump.take(word);
    };
    await readLines(source, take, () => dump.hasEnoughFor(source));
    return dump.finish(source.name);
  },
};
