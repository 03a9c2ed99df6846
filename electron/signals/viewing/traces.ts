// What a stretch of a capture looks like at a width in pixels. The work follows the pixels, not the samples.
import type { AnalogTrace, LogicTrace, RowTrace, Span } from '@shared/signals';
import { countUpTo, levelAt, type AnalogChannel, type LogicChannel } from '../capture';
import { sharedArray } from '../column';
import { annotationAt, type AnnotationStore, type RowIndex } from './annotation-store';

/** An annotation narrower than this is merged with its neighbours. */
const LEAST_PIXELS = 3;
const SHOWN_TEXT_BYTES = 300;
const BLOCK_VALUES = 256;

/** Buckets are aligned to sample 0, so that nothing shimmers while panning. */
function bucketsOf({ start, end, pixels }: Span, widthPixels = 1): { size: number; endOf(sample: number): number } {
  const size = Math.max(1, Math.floor(((end - start) / pixels) * widthPixels + 0.999));
  return { size, endOf: (sample) => (Math.floor(sample / size) + 1) * size - 1 };
}

export function logicTrace(channel: LogicChannel, span: Span): LogicTrace {
  const { edges, initial } = channel;
  const { size, endOf } = bucketsOf(span);
  const marks: number[] = [];
  let wasDense = false;
  for (let index = countUpTo(edges, span.start); (edges[index] ?? Infinity) <= span.end;) {
    const first = edges[index] as number;
    const next = countUpTo(edges, endOf(first), index);
    const isDense = next - index > 1;
    const joins = isDense && wasDense && first - (marks.at(-2) as number) <= size;
    if (joins) marks.length -= 2;
    else marks.push(first);
    marks.push(edges[next - 1] as number, initial ^ (next & 1));
    wasDense = isDense;
    index = next;
  }
  return { level: levelAt(channel, span.start), marks };
}

/** The least and greatest of every block of an analog channel's values, and of them all. */
export interface Envelope {
  least: Float32Array;
  greatest: Float32Array;
  min: number;
  max: number;
}

function extent(
  least: Float32Array,
  greatest: Float32Array,
  from: number,
  to: number,
  range = [Infinity, -Infinity],
): number[] {
  let [min, max] = range as [number, number];
  for (let index = from; index < to; index++) {
    const [low, high] = [least[index] as number, greatest[index] as number];
    if (low < min && low > -Infinity) min = low;
    if (high > max && high < Infinity) max = high;
  }
  return [min, max];
}

export function envelopeOf({ values }: AnalogChannel): Envelope {
  const blocks = Math.ceil(values.length / BLOCK_VALUES);
  const [least, greatest] = [sharedArray(Float32Array, blocks), sharedArray(Float32Array, blocks)];
  for (let block = 0; block < blocks; block++) {
    const from = block * BLOCK_VALUES;
    [least[block], greatest[block]] = extent(values, values, from, Math.min(values.length, from + BLOCK_VALUES)) as [
      number,
      number,
    ];
  }
  const [min, max] = extent(least, greatest, 0, blocks) as [number, number];
  return min <= max ? { least, greatest, min, max } : { least, greatest, min: 0, max: 0 };
}

export function analogTrace({ starts, values }: AnalogChannel, { least, greatest }: Envelope, span: Span): AnalogTrace {
  const { endOf } = bucketsOf(span);
  const trace: AnalogTrace = [];
  const add = (sample: number, from: number, to: number): void => {
    const firstBlock = Math.ceil(from / BLOCK_VALUES);
    const endBlock = Math.max(firstBlock, Math.floor(to / BLOCK_VALUES));
    let range = extent(least, greatest, firstBlock, endBlock);
    range = extent(values, values, from, Math.min(to, firstBlock * BLOCK_VALUES), range);
    const [min, max] = extent(values, values, endBlock * BLOCK_VALUES, to, range) as [number, number];
    trace.push(sample, min <= max ? min : null, min <= max ? max : null);
  };
  for (let index = Math.max(0, countUpTo(starts, span.start) - 1); (starts[index] ?? Infinity) <= span.end;) {
    const sample = starts[index] as number;
    const next = countUpTo(starts, endOf(sample), index);
    add(sample, index, next);
    // The last value of a busy bucket holds until the next change.
    if (next - index > 1 && (starts[next] ?? Infinity) > endOf(endOf(sample) + 1))
      add(endOf(sample) + 1, next - 1, next);
    index = next;
  }
  return trace;
}

export function rowTrace(store: AnnotationStore, { members, reach }: RowIndex, span: Span): RowTrace {
  const { size, endOf } = bucketsOf(span, LEAST_PIXELS);
  const trace: RowTrace = [];
  for (let index = countUpTo(reach, span.start - 1); index < members.length;) {
    const member = members[index] as number;
    const start = store.starts[member] as number;
    if (start > span.end) break;
    // Those that end within the next bucket cannot be told apart.
    const next = Math.max(index + 1, countUpTo(reach, endOf(start + size), index));
    const previous = trace.at(-1);
    if (next === index + 1 || size === 1) {
      trace.push(annotationAt(store, member, SHOWN_TEXT_BYTES));
      index++;
      continue;
    }
    const end = reach[next - 1] as number;
    if (previous && !('kind' in previous) && start - previous.end < size) previous.end = end;
    else trace.push({ start, end });
    index = next;
  }
  return trace;
}
