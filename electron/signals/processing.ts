// The notation of channel lists and triggers: sigrok-cli's manual.
import { BenchError } from '@shared/errors';
import { countUpTo, findChannel, levelAt, type AnalogChannel, type Capture, type LogicChannel } from './capture';
import { MAX_CHANNELS } from './limits';
import { Line } from './line';

/** `0-3` and `D0-D3` are ranges, unless a channel has that name. */
function expandRange(item: string): string[] {
  const [, prefix = '', first, last] = /^(\D*)(\d+)-\1?(\d+)$/.exec(item) ?? [];
  const length = Number(last) - Number(first) + 1;
  if (!(length > 0 && length <= MAX_CHANNELS)) return [item];
  return Array.from({ length }, (_, index) => `${prefix}${Number(first) + index}`);
}

/** Keeps the channels in a list such as `0-3,7=CLK`, in that order and without gaps between their bits. */
export function selectChannels(capture: Capture, list: string): Capture {
  const all: (LogicChannel | AnalogChannel)[] = [...capture.logic, ...capture.analog];
  const chosen = list.split(',').flatMap((item) => {
    const [name = '', newName] = item.split('=').map((part) => part.trim());
    const names = all.some((channel) => channel.name === name) || newName ? [name] : expandRange(name);
    return names.map((each) => ({ ...findChannel(all, each), name: newName || each }));
  });
  const twice = chosen.find(({ name }, index) => chosen.findIndex((other) => other.name === name) !== index);
  if (twice) throw new BenchError('usage', `The channel list has "${twice.name}" twice. Name each channel once.`);
  return {
    ...capture,
    logic: chosen.filter((channel) => 'edges' in channel).map((channel) => ({ ...channel, enabled: true })),
    analog: chosen.filter((channel) => 'values' in channel),
  };
}

/** Gives the first sample from `sample` on at which it holds, or Infinity. */
type Condition = (line: Line, sample: number) => number;

const CONDITIONS: Readonly<Record<string, Condition>> = {
  0: (line, sample) => line.firstAt(0, sample),
  1: (line, sample) => line.firstAt(1, sample),
  r: (line, sample) => line.edgeTo(1, sample - 1),
  f: (line, sample) => line.edgeTo(0, sample - 1),
  e: (line, sample) => line.edgeAfter(sample - 1),
};

/**
 * The first sample at which all of a list such as `CS=0,CLK=r` holds. Several letters are stages, which must hold in
 * consecutive samples; the trigger is at the last.
 */
export function findTrigger(channels: readonly LogicChannel[], list: string, sampleCount: number): number {
  const tests = list.split(',').flatMap((item) => {
    const [, name = '', stages = ''] = /^(.+)=([01rfe]+)$/.exec(item.trim()) ?? [];
    if (!stages) throw new BenchError('usage', `"${item}" is no trigger. Write CHANNEL=0, 1, r, f or e.`);
    const channel = findChannel(channels, name);
    return [...stages].map((letter, stage) => ({
      line: new Line(channel),
      holds: CONDITIONS[letter] as Condition,
      stage,
    }));
  });
  const lastStage = Math.max(...tests.map(({ stage }) => stage));
  for (let start = 0; start + lastStage < sampleCount;) {
    const earliest = Math.max(...tests.map(({ line, holds, stage }) => holds(line, start + stage) - stage));
    if (earliest === start) return start + lastStage;
    start = earliest;
  }
  throw new BenchError('not-found', `The trigger ${list} is never met in this capture. Check its channels and levels.`);
}

/** At most `count` samples from `first` on, numbered from 0. */
export function sliceCapture(capture: Capture, first: number, count: number): Capture {
  const last = Math.min(capture.sampleCount, first + count) - 1;
  const shift = (positions: Float64Array): Float64Array =>
    first === 0 ? positions : positions.map((position) => Math.max(0, position - first));
  const trigger = capture.triggerSample ?? -1;
  return {
    ...capture,
    sampleCount: last - first + 1,
    triggerSample: trigger >= first && trigger <= last ? trigger - first : undefined,
    logic: capture.logic.map((channel) => {
      const edges = channel.edges.subarray(countUpTo(channel.edges, first), countUpTo(channel.edges, last));
      return { ...channel, initial: levelAt(channel, first), edges: shift(edges) };
    }),
    analog: capture.analog.map(({ name, starts, values }) => {
      const [from, to] = [Math.max(0, countUpTo(starts, first) - 1), countUpTo(starts, last)];
      return { name, starts: shift(starts.subarray(from, to)), values: values.subarray(from, to) };
    }),
  };
}
