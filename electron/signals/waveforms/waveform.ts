import type { LogicTrack } from '../capture-builder';
import { LineFault, quote } from '../inputs/line-fault';

/** Draws levels from left to right. Bit `i` of `levels` is track `i`. */
export class Pen {
  sample = 0;
  levels = 0;
  private frameStart = 0;
  private frameBits = 0;

  constructor(
    private readonly tracks: readonly LogicTrack[],
    private readonly bitSamples: number,
  ) {}

  set(track: number, level: number | boolean): this {
    this.levels = (this.levels & ~(1 << track)) | (Number(level) << track);
    return this;
  }

  /** Edges are rounded from the start of their frame, so that rounding does not add up. */
  hold(bits: number): this {
    this.tracks.forEach((track, index) => track.set(this.sample, (this.levels >> index) & 1));
    this.frameBits += bits;
    this.sample = this.frameStart + Math.round(this.frameBits * this.bitSamples);
    return this;
  }

  /** Ends the frame, and waits for a number of bits that are each a whole number of samples. */
  endFrame(pauseBits = 0): void {
    this.hold(0);
    this.sample += pauseBits * Math.round(this.bitSamples);
    this.frameStart = this.sample;
    this.frameBits = 0;
  }
}

/** Turns values into the ideal traffic of a bus. */
export interface Waveform {
  value(value: number): void;
  /** A word of a pseudo-comment, such as `addr-write=0x50`. `radix` is that of the values, or 0. */
  command(name: string, argument: string | undefined, radix: number): void;
  /** The idle bus, before the first value and after the last. */
  rest(): void;
}

export interface Bus {
  channels: readonly string[];
  sampleRateHz: number;
  bitRateHz: number;
  /** Fewer would not show every edge. */
  leastBitSamples: number;
  /** Whether values are text unless stated otherwise. */
  prefersText: boolean;
  /** `format` holds the words of the frame format. */
  create(pen: Pen, format: readonly string[]): Waveform;
}

const PREFIXED_RADIXES: Readonly<Record<string, number>> = { '0x': 16, '0b': 2 };

/** With the radix 0, as in C: `0x1f`, `0b11`, `017` or `15`. */
export function parseValue(word: string | undefined = '', radix = 0): number {
  const marked = PREFIXED_RADIXES[word.slice(0, 2).toLowerCase()];
  const isMarked = marked !== undefined && (radix === 0 || radix === marked);
  const base = isMarked ? marked : radix || (word.startsWith('0') ? 8 : 10);
  const digits = isMarked ? word.slice(2) : word;
  if (digits && [...digits].every((digit) => parseInt(digit, base) >= 0)) return parseInt(digits, base);
  throw new LineFault(`${quote(word)} is no number in base ${base}. Correct it, or add "# textinput: radix=16".`);
}

export function fitting(value: number, bits: number): number {
  if (value < 2 ** bits) return value;
  throw new LineFault(`The value ${value} does not fit in ${bits} bits. Correct it, or the frameformat.`);
}

export function unknownWord(word: string, kind: string, known: string): LineFault {
  return new LineFault(`${quote(word)} is no ${kind}. Use ${known}.`);
}
