import { fromCounts, functionOf, toReading, type Reading } from '@shared/reading';
import { PREFIX_EXPONENTS, scaleCounts } from '@shared/units';
import { fromValue } from '../../storage/log/kinds';

/** A mean is finer than the readings it is made of. */
const EXTRA_DECIMALS = 2;

/** The readings of one channel in one interval, while function and state stay the same. */
interface Run {
  endMs: number;
  function: string;
  count: number;
  sum: number;
  min: Reading;
  max: Reading;
  last: Reading;
}

/** Computed readings can hold more digits than their decimals say. */
function isWholeCounts({ value, prefix, decimals }: Reading): boolean {
  const exponent = PREFIX_EXPONENTS[prefix] - decimals;
  return value !== null && scaleCounts(Math.round(scaleCounts(value, -exponent)), exponent) === value;
}

function meanOf({ count, sum, min, max, last }: Run): Reading {
  if (min.value === null || max.value === null || min.value === max.value) return last;
  const mean = sum / count;
  // The range of the largest reading can show every other.
  const { prefix, decimals: shownDecimals } = Math.abs(min.value) > Math.abs(max.value) ? min : max;
  const decimals = shownDecimals + EXTRA_DECIMALS;
  const counts = Math.round(scaleCounts(mean, decimals - PREFIX_EXPONENTS[prefix]));
  const rounds = Number.isSafeInteger(counts) && isWholeCounts(min) && isWholeCounts(max);
  const shown = rounds ? fromCounts(counts || 0, { ...last, prefix, decimals }) : fromValue(mean, last);
  return toReading(shown, last.timeMs, last.instrumentId, last.instrument);
}

function summaryOf(run: Run): Reading[] {
  const { timeMs, channel } = run.last;
  return [
    meanOf(run),
    { ...run.min, timeMs, channel: `${channel}-min` },
    { ...run.max, timeMs, channel: `${channel}-max` },
  ];
}

/**
 * Reduces each channel to a mean, a minimum and a maximum for each interval, at the time of its last reading.
 * A change of function or state ends the interval early, so that unlike readings are never averaged.
 */
export class Intervals {
  private readonly runs = new Map<string, Run>();

  constructor(
    private readonly intervalMs: number,
    private readonly emit: (readings: Reading[]) => void,
  ) {}

  add(reading: Reading): void {
    const key = `${reading.instrumentId}\n${reading.channel}`;
    const name = functionOf(reading);
    const value = reading.value ?? 0;
    let run = this.runs.get(key);
    if (run && (reading.timeMs >= run.endMs || name !== run.function || reading.state !== run.last.state)) {
      const { endMs } = run;
      // The other channels end with it, so that they stay one packet.
      const isOver = (other: Run): boolean => other === run || (reading.timeMs >= endMs && other.endMs <= endMs);
      this.end((other) => other.last.instrumentId === reading.instrumentId && isOver(other));
      run = undefined;
    }
    if (!run) {
      const endMs = (Math.floor(reading.timeMs / this.intervalMs) + 1) * this.intervalMs;
      run = { endMs, function: name, count: 0, sum: 0, min: reading, max: reading, last: reading };
      this.runs.set(key, run);
    }
    run.count++;
    run.sum += value;
    run.last = reading;
    if (value < (run.min.value ?? 0)) run.min = reading;
    if (value > (run.max.value ?? 0)) run.max = reading;
  }

  /** What the intervals under way would give if they ended now. */
  running(): Reading[] {
    return [...this.runs.values()].flatMap(summaryOf);
  }

  /** Ends the intervals that are over, without waiting for another reading. */
  endBefore(timeMs: number): void {
    this.end((run) => run.endMs <= timeMs);
  }

  endInstrument(instrumentId: string): void {
    this.end((run) => run.last.instrumentId === instrumentId);
  }

  private end(isOver: (run: Run) => boolean): void {
    const readings: Reading[] = [];
    for (const [key, run] of this.runs) {
      if (!isOver(run)) continue;
      this.runs.delete(key);
      readings.push(...summaryOf(run));
    }
    if (readings.length > 0) this.emit(readings);
  }
}
