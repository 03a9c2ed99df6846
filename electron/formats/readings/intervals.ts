import { fromNumber, toReading, type Reading } from '@shared/reading';
import { PREFIX_EXPONENTS, scaleCounts } from '@shared/units';
import { perColumn, type Summary } from './source';

/** The flag of a mean that leaves out readings beyond the range. */
export const PARTIAL = 'partial';
/** Beyond this many counts, another decimal would not fit a double. */
const MOST_COUNTS = 1e14;

const stepExponent = ({ prefix, decimals }: Reading): number => PREFIX_EXPONENTS[prefix] - decimals;

class Accumulator {
  /** The latest of the readings with the finest resolution. */
  private finest?: Reading;
  private withoutValue?: Reading;
  private count = 0;
  private mean = 0;
  private min = Infinity;
  private max = -Infinity;

  add(reading: Reading): void {
    const { value } = reading;
    if (value === null) {
      if (!this.withoutValue || reading.state !== 'blank') this.withoutValue = reading;
      return;
    }
    if (!this.finest || stepExponent(reading) <= stepExponent(this.finest)) this.finest = reading;
    this.mean += (value - this.mean) / ++this.count;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }

  result(timeMs: number): Summary[] {
    const { finest, withoutValue, count, min, max } = this;
    if (!finest) return withoutValue ? [{ ...withoutValue, timeMs, min: null, max: null, count }] : [];
    const flags = withoutValue && withoutValue.state !== 'blank' ? [...finest.flags, PARTIAL] : finest.flags;
    // A mean resolves more than one reading does.
    const shown = scaleCounts(this.mean, -PREFIX_EXPONENTS[finest.prefix]);
    const decimals = finest.decimals + (Math.abs(scaleCounts(shown, finest.decimals)) < MOST_COUNTS ? 1 : 0);
    const mean = min === max ? finest : fromNumber(shown, { ...finest, decimals });
    return [{ ...toReading(mean, timeMs, finest.instrumentId, finest.instrument), flags, min, max, count }];
  }
}

/** One summary for each column and interval that has readings. Intervals start at `originMs` and whole steps from it. */
export function* summarise(
  batches: Iterable<readonly Reading[]>,
  everyMs: number,
  originMs: number,
): Generator<Summary[]> {
  const slotOf = perColumn(() => ({}));
  const open = new Map<object, Accumulator>();
  let startMs = -Infinity;
  const finish = (): Summary[] => {
    const summaries = [...open.values()].flatMap((accumulator) => accumulator.result(startMs));
    open.clear();
    return summaries;
  };
  for (const batch of batches) {
    const finished: Summary[] = [];
    for (const reading of batch) {
      if (reading.timeMs >= startMs + everyMs) {
        finished.push(...finish());
        startMs = originMs + Math.floor((reading.timeMs - originMs) / everyMs) * everyMs;
      }
      const slot = slotOf(reading);
      let accumulator = open.get(slot);
      if (!accumulator) open.set(slot, (accumulator = new Accumulator()));
      accumulator.add(reading);
    }
    yield finished;
  }
  yield finish();
}
