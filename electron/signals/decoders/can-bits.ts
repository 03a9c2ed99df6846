// Bit timing, stuffing and CRCs of CAN and CAN FD: ISO 11898-1:2015.
import type { Line } from '../line';
import type { Annotate } from './decoder';

/** A frame cannot be read to its end. The message is empty where the capture ends first. */
export class BrokenFrame {
  constructor(readonly message = '') {}
}

/** Bits, and where the first and the last were sampled. */
export interface Field {
  value: number;
  first: number;
  last: number;
}

const GENERATORS = { 15: 0x4599, 17: 0x1685b, 21: 0x102899 };

export function crcOf(bits: readonly number[], width: keyof typeof GENERATORS): number {
  let crc = width === 15 ? 0 : 1 << (width - 1);
  for (const bit of bits) {
    crc = ((crc << 1) ^ (bit === crc >> (width - 1) ? 0 : GENERATORS[width])) & ((1 << width) - 1);
  }
  return crc;
}

export interface Bus {
  line: Line;
  sampleCount: number;
  nominalSamples: number;
  fastSamples: number;
  samplePointPercent: number;
  onBit?: Annotate;
  onStuffBit?: Annotate;
}

/** Samples the bits of one frame, keeping in step with every dominant edge. */
export class FrameBits {
  /** All so far, with and without stuff bits. */
  readonly onWire: number[] = [];
  readonly unstuffed: number[] = [];
  /** Where the last bit was sampled. */
  point: number;
  stuffed = true;
  private bitSamples = 0;
  private pointOffset = 0;
  private origin: number;
  private bitsSinceOrigin = 0;
  private equalBits = 0;

  constructor(
    private readonly bus: Bus,
    start: number,
  ) {
    this.point = this.origin = start;
    this.setBitSamples(bus.nominalSamples);
  }

  mark(annotate: Annotate | undefined, { first, last }: Omit<Field, 'value'>, text: string): void {
    annotate?.(first - Math.trunc(this.pointOffset), last + Math.trunc(this.bitSamples - this.pointOffset), text);
  }

  read(count = 1): Field {
    const field = { value: 0, first: 0, last: 0 };
    for (let index = 0; index < count; index++) {
      this.skipStuffBit();
      const bit = this.sample(this.bus.onBit);
      this.unstuffed.push(bit);
      field.value = field.value * 2 + bit;
      if (index === 0) field.first = this.point;
    }
    field.last = this.point;
    return field;
  }

  skipStuffBit(): void {
    if (!this.stuffed || this.equalBits < 5) return;
    this.sample(this.bus.onStuffBit);
    if (this.equalBits > 5) throw new BrokenFrame('Six equal bits: an error frame, or the wrong bit rate');
  }

  /** The rate changes at the sample point of the bit just read. */
  switchRate(bitSamples: number): void {
    const slowEnd = this.point + this.bitSamples - this.pointOffset;
    this.setBitSamples(bitSamples);
    // The sender's sample point may be later than ours, so its next edge is trusted up to the end of the slow bit.
    const edge = this.bus.line.edgeTo(0, this.point);
    this.origin = edge <= slowEnd ? edge : this.point + this.bitSamples - this.pointOffset;
    this.bitsSinceOrigin = 0;
  }

  private setBitSamples(bitSamples: number): void {
    this.bitSamples = bitSamples;
    this.pointOffset = (bitSamples / 100) * this.bus.samplePointPercent;
  }

  private sample(annotate: Annotate | undefined): number {
    const { line, sampleCount } = this.bus;
    const due = (): number => Math.trunc(this.origin + this.bitSamples * this.bitsSinceOrigin + this.pointOffset);
    let point = due();
    for (let edge = line.edgeTo(0, this.point); edge <= point; edge = line.edgeTo(0, edge)) {
      this.origin = edge;
      this.bitsSinceOrigin = 0;
      if (edge < point) point = due();
    }
    if (point >= sampleCount) throw new BrokenFrame();
    const bit = line.levelAt(point);
    this.point = point;
    this.bitsSinceOrigin++;
    this.equalBits = bit === this.onWire.at(-1) ? this.equalBits + 1 : 1;
    this.onWire.push(bit);
    if (annotate) this.mark(annotate, { first: point, last: point }, String(bit));
    return bit;
  }
}
