// The layout of bits, hex and ascii: libsigrok, src/output.
import type { Chunk } from '../../formats/tables/table';
import { enabledLogic, type Capture } from '../capture';
import { checkExpansion, describeAcquisition } from './output';
import { analogLines, packSamples } from './samples';

export interface StripStyle {
  /** Samples in a line. 0 puts all in one. */
  width: number;
  /** Spells levels that start at `column` of their line. `before` is the level to their left, if the line has one. */
  spell(levels: Uint8Array, column: number, before: number | undefined): string;
  /** Where a sample of a line stands in its text. */
  offsetOf(column: number): number;
}

/** A multiple of 8, so that a long line is never cut inside a group. */
const PIECE_SAMPLES = 2 ** 16;

/** A line of text for each channel, then the next stretch of time. Analog values follow at the end. */
export function* strips(capture: Capture, style: StripStyle, advance: (sample: number) => void): Generator<Chunk> {
  checkExpansion(capture);
  const { sampleCount, triggerSample = -1 } = capture;
  const width = style.width || sampleCount;
  const channels = enabledLogic(capture);
  yield `Benchlog\n${describeAcquisition(capture)}\n`;
  for (let first = 0; first < sampleCount; first += width) {
    const count = Math.min(width, sampleCount - first);
    advance(first);
    for (const channel of channels) {
      let text = `${channel.name}:`;
      let before: number | undefined;
      for (let column = 0; column < count; column += PIECE_SAMPLES) {
        if (column > 0) yield text;
        const levels = packSamples([channel], first + column, Math.min(PIECE_SAMPLES, count - column));
        text = (column > 0 ? '' : text) + style.spell(levels, column, before);
        before = levels.at(-1);
      }
      yield `${text}\n`;
    }
    const trigger = triggerSample - first;
    if (trigger >= 0 && trigger < count)
      yield `T:${' '.repeat(Math.min(style.offsetOf(trigger), PIECE_SAMPLES))}^ ${trigger}\n`;
  }
  yield* analogLines(capture);
}
