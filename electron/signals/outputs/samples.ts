// Ways to turn edges back into samples.
import { countUpTo, levelAt, unitSizeOf, type AnalogChannel, type Capture, type LogicChannel } from '../capture';

/** The bits of `channels` from sample `first` on: channel `i` is bit `i` of a unit, lowest byte first. */
export function packSamples(channels: readonly LogicChannel[], first: number, count: number): Uint8Array {
  const unitSize = Math.ceil(channels.length / 8);
  const bytes = new Uint8Array(count * unitSize);
  // Mark where each bit flips, and then carry the flips forward.
  channels.forEach((channel, index) => {
    const [lane, bit, { edges }] = [index >> 3, 1 << (index & 7), channel];
    if (levelAt(channel, first)) (bytes[lane] as number) ^= bit;
    for (let at = countUpTo(edges, first), end = countUpTo(edges, first + count - 1); at < end; at++) {
      (bytes[((edges[at] as number) - first) * unitSize + lane] as number) ^= bit;
    }
  });
  for (let at = unitSize; at < bytes.length; at++) (bytes[at] as number) ^= bytes[at - unitSize] as number;
  return bytes;
}

const BLOCK_BYTES = 2 ** 22;

export function* packedBlocks(capture: Capture, advance: (sample: number) => void): Generator<Uint8Array> {
  const step = Math.floor(BLOCK_BYTES / unitSizeOf(capture));
  for (let first = 0; first < capture.sampleCount; first += step) {
    advance(first);
    yield packSamples(capture.logic, first, Math.min(step, capture.sampleCount - first));
  }
}

/** Samples before the channel's first value are NaN. */
export function analogSamples({ starts, values }: AnalogChannel, first: number, count: number): Float32Array {
  const samples = new Float32Array(count);
  for (let next = countUpTo(starts, first), filled = 0; filled < count; next++) {
    const end = Math.min(count, (starts[next] ?? Infinity) - first);
    samples.fill(values[next - 1] ?? NaN, filled, end);
    filled = end;
  }
  return samples;
}

/** The shortest decimal that gives the same 32-bit float. */
export function spellAnalog(value: number): string {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return String(short);
  }
  return String(Number(value.toPrecision(9)));
}

/** Samples from `start` up to `end` in which nothing changes. `values` holds the levels, then the analog values. */
export interface Run {
  start: number;
  end: number;
  values: readonly number[];
}

/** The same Run is given each time, changed. */
export function* runsOf(
  logic: readonly LogicChannel[],
  analog: readonly AnalogChannel[],
  sampleCount: number,
): Generator<Run> {
  const positions = [...logic.map(({ edges }) => edges), ...analog.map(({ starts }) => starts)];
  const passed = positions.map(() => 0);
  const run = { start: 0, end: 0, values: [...logic.map(({ initial }): number => initial), ...analog.map(() => NaN)] };
  for (; run.start < sampleCount; run.start = run.end) {
    run.end = sampleCount;
    for (let index = 0; index < positions.length; index++) {
      const changes = positions[index] as Float64Array;
      let at = passed[index] as number;
      if (changes[at] === run.start) {
        run.values[index] =
          index < logic.length
            ? 1 - (run.values[index] as number)
            : (analog[index - logic.length]?.values[at] as number);
        passed[index] = ++at;
      }
      if (at < changes.length) run.end = Math.min(run.end, changes[at] as number);
    }
    yield run;
  }
}

/** `NAME: value` for every sample, one channel after another. */
export function* analogLines({ analog, sampleCount }: Capture): Generator<string> {
  for (const channel of analog) {
    for (const { start, end, values } of runsOf([], [channel], sampleCount)) {
      const line = `${channel.name}: ${spellAnalog(values[0] as number)}\n`;
      for (let sample = start; sample < end; sample++) yield line;
    }
  }
}
