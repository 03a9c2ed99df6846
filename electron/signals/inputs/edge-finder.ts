import type { LogicTrack } from '../capture-builder';
import { SampleCutter } from './chunks';

/** Small enough that the loops are compiled after the first few, and that their lists stay in the cache. */
const SLICE_SAMPLES = 2 ** 14;

/** By the size of a sample: what repeats a byte in each sample of a 32-bit word. */
const SPREADS = [0, 0x01010101, 0x00010001, 0, 1];

/** Turns packed samples into edges. Track `i` is bit `i` of a sample, lowest byte first. */
export class EdgeFinder {
  sampleCount = 0;
  private readonly cutter: SampleCutter;
  /** By lane, which is one byte of every sample. */
  private readonly levels: Uint8Array;
  private readonly spread: number;
  /** The changes in one lane of one slice: at which sample, and in which bits. */
  private readonly offsets = new Int32Array(SLICE_SAMPLES);
  private readonly flips = new Uint8Array(SLICE_SAMPLES);
  private allFlips = 0;

  constructor(
    private readonly tracks: readonly LogicTrack[],
    private readonly unitSize: number,
  ) {
    this.cutter = new SampleCutter(unitSize);
    this.levels = new Uint8Array(Math.ceil(tracks.length / 8));
    this.spread = SPREADS[unitSize] ?? 0;
  }

  get isInsideSample(): boolean {
    return this.cutter.isInsideSample;
  }

  push(chunk: Uint8Array): void {
    const { unitSize, levels, tracks } = this;
    const bytes = this.cutter.cut(chunk);
    if (this.sampleCount === 0 && bytes.length > 0) {
      levels.set(bytes.subarray(0, levels.length));
      tracks.forEach((track, index) => track.set(0, ((levels[index >> 3] as number) >> (index & 7)) & 1));
    }
    const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let start = 0; start < bytes.length; start += SLICE_SAMPLES * unitSize) {
      const length = Math.min(SLICE_SAMPLES * unitSize, bytes.length - start);
      // Most of a capture is idle, and the system compares far faster than a loop here. Then one sample tells all.
      const isSteady = buffer.compare(buffer, start, start + length - unitSize, start + unitSize, start + length) === 0;
      const slice = new DataView(bytes.buffer, bytes.byteOffset + start, isSteady ? unitSize : length);
      for (let lane = 0; lane < levels.length; lane++) {
        const count = this.findChanges(slice, slice.byteLength, lane);
        for (let bit = 0; this.allFlips >> bit !== 0; bit++) {
          if (this.allFlips & (1 << bit))
            tracks[8 * lane + bit]?.flipWhere(1 << bit, this.flips, this.offsets, count, this.sampleCount);
        }
      }
      this.sampleCount += length / unitSize;
    }
  }

  /** Gives how many it found. Quiet stretches are passed a word at a time. */
  private findChanges(slice: DataView, length: number, lane: number): number {
    const { unitSize, spread, offsets, flips } = this;
    const mask = Math.imul(0xff, spread);
    const lastWord = spread === 0 ? -1 : length - 4;
    let level = this.levels[lane] as number;
    let allFlips = 0;
    let count = 0;
    for (let at = lane; at < length; at += unitSize) {
      const now = slice.getUint8(at);
      if (now === level) {
        const pattern = Math.imul(level, spread);
        while (at + unitSize <= lastWord && (slice.getInt32(at + unitSize, true) & mask) === pattern) at += 4;
        continue;
      }
      offsets[count] = (at / unitSize) | 0;
      flips[count++] = now ^ level;
      allFlips |= now ^ level;
      level = now;
    }
    this.levels[lane] = level;
    this.allFlips = allFlips;
    return count;
  }
}
