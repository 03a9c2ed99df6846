import { BenchError } from '@shared/errors';
import { didYouMean } from '../runtime/suggestion';

export type Level = 0 | 1;

export interface LogicChannel {
  name: string;
  /** A channel that was switched off only keeps its place in the samples. */
  enabled: boolean;
  initial: Level;
  /** The samples, ascending, whose level differs from the one before. */
  edges: Float64Array;
}

/** Holds `values[i]` from sample `starts[i]` on. */
export interface AnalogChannel {
  name: string;
  starts: Float64Array;
  values: Float32Array;
}

/** A whole recording, kept as its changes. The arrays are shared memory, so threads pass it without copying. */
export interface Capture {
  sampleRateHz?: number;
  sampleCount: number;
  /** In the order of their bits in a sample. */
  logic: readonly LogicChannel[];
  analog: readonly AnalogChannel[];
  triggerSample?: number;
  /** The input format that it was read from. */
  format?: string;
}

export const enabledLogic = (capture: Capture): LogicChannel[] => capture.logic.filter(({ enabled }) => enabled);
export const unitSizeOf = (capture: Capture): number => Math.ceil(capture.logic.length / 8);

/** How many of the ascending `positions` are at or before `sample`. At least `from` are known to be. */
export function countUpTo(positions: Float64Array, sample: number, from = 0): number {
  let low = from;
  let high = positions.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((positions[middle] as number) <= sample) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function levelAt({ initial, edges }: LogicChannel, sample: number): Level {
  return (initial ^ (countUpTo(edges, sample) & 1)) as Level;
}

export function findChannel<Channel extends { name: string }>(channels: readonly Channel[], name: string): Channel {
  const channel = channels.find((each) => each.name === name);
  if (channel) return channel;
  const names = [...new Set(channels.map((each) => each.name))];
  const choice = names.length > 0 ? ` Choose from ${names.slice(0, 40).join(', ')}.` : '';
  throw new BenchError('usage', `There is no channel "${name}".${didYouMean(name, names)}${choice}`);
}

/** `purpose` starts a sentence: "The uart decoder". */
export function requireRate({ sampleRateHz, format = 'binary' }: Capture, purpose: string): number {
  if (sampleRateHz) return sampleRateHz;
  throw new BenchError(
    'bad-input',
    `${purpose} needs a sample rate, and the capture states none. Open it again with one (on the command line, "-I ${format}:samplerate=1MHz").`,
  );
}
