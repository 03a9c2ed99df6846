import type { LogicTrack } from '../capture-builder';
import { SampleCutter } from './chunks';

/** By the size of a sample: what repeats a byte in each sample of a 32-bit word. */
const SPREADS: Readonly<Record<number, number>> = { 1: 0x01010101, 2: 0x00010001, 4: 1 };

/** The first offset from `start` on, in steps of a sample, whose byte differs from `levels`. */
function nextChange(bytes: Uint8Array, view: DataView, start: number, unitSize: number, levels: number): number {
  const spread = SPREADS[unitSize] ?? 0;
  const pattern = Math.imul(levels, spread);
  const mask = Math.imul(0xff, spread);
  let offset = start;
  if (spread !== 0) {
    const lastWord = bytes.length - 4;
    while (offset <= lastWord && (view.getInt32(offset, true) & mask) === pattern) offset += 4;
  }
  while (offset < bytes.length && bytes[offset] === levels) offset += unitSize;
  return offset;
}

/** Turns packed samples into edges. Track `i` is bit `i` of a sample, lowest byte first. */
export class EdgeFinder {
  sampleCount = 0;
  private readonly cutter: SampleCutter;
  private readonly levels: Uint8Array;

  constructor(
    private readonly tracks: readonly LogicTrack[],
    private readonly unitSize: number,
  ) {
    this.cutter = new SampleCutter(unitSize);
    this.levels = new Uint8Array(Math.ceil(tracks.length / 8));
  }

  get isInsideSample(): boolean {
    return this.cutter.isInsideSample;
  }

  push(chunk: Uint8Array): void {
    const bytes = this.cutter.cut(chunk);
    for (let lane = 0; lane < this.levels.length; lane++) this.scan(bytes, lane);
    this.sampleCount += bytes.length / this.unitSize;
  }

  /** A lane is one byte of every sample: eight channels. */
  private scan(bytes: Uint8Array, lane: number): void {
    const { tracks, unitSize, sampleCount } = this;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let levels = this.levels[lane] as number;
    let offset = nextChange(bytes, view, lane, unitSize, levels);
    while (offset < bytes.length) {
      const now = bytes[offset] as number;
      const sample = sampleCount + (offset - lane) / unitSize;
      for (let changed = now ^ levels; changed !== 0; changed &= changed - 1) {
        const bit = 31 - Math.clz32(changed & -changed);
        tracks[8 * lane + bit]?.set(sample, (now >> bit) & 1);
      }
      levels = now;
      offset = nextChange(bytes, view, offset + unitSize, unitSize, levels);
    }
    this.levels[lane] = levels;
  }
}
