import { stepOf } from '../resolution';
import { parameterOf } from './derive';
import { isPlainMeasurement, partValueOf, symbolOf, type LcrReading } from './reading';

/** Two readings at one frequency are of one part while they differ by no more than the larger of these. */
const SAME_PART_FRACTION = 0.02;
const SAME_PART_COUNTS = 5;
/** Open leads are no overload on the capacitance ranges. They read as less than this. */
const OPEN_LEADS_FARADS = 10e-12;

/** Of two readings at one frequency. Across functions and models, their impedance tells. */
function isSamePart(a: LcrReading, b: LcrReading): boolean {
  const [first, second] =
    symbolOf(a.main) === symbolOf(b.main) ? [a.main, b.main] : [a, b].map((each) => parameterOf(each, '|Z|')?.shown);
  if (!first?.value || !second?.value) return a.main.unit === b.main.unit;
  const allowed = Math.max(
    SAME_PART_FRACTION * first.value,
    SAME_PART_COUNTS * Math.max(stepOf(first), stepOf(second)),
  );
  return Math.abs(first.value - second.value) <= allowed;
}

/**
 * One part's latest reading at each test frequency. It outlasts the part's removal, so that it can still be read and
 * copied, and starts again with the next part. A single odd reading changes nothing.
 */
export class Sweep {
  /** The rows are of a part that is no longer known to be on the meter. */
  isPartGone = false;
  private readonly rows = new Map<number, { reading: LcrReading; isSettled: boolean }>();
  private previous: LcrReading | 'no part' | undefined;

  /** By rising frequency. */
  get readings(): LcrReading[] {
    return [...this.rows.values()].map(({ reading }) => reading).sort((a, b) => a.hertz - b.hertz);
  }

  add(reading: LcrReading): void {
    const { previous } = this;
    this.previous = undefined;
    if (!isPlainMeasurement(reading.main)) return;
    if (this.showsNoPart(reading)) {
      this.isPartGone ||= previous === 'no part';
      this.previous = 'no part';
    } else if (partValueOf(reading.main) !== undefined) {
      this.previous = reading;
      this.enter(
        reading,
        typeof previous === 'object' && previous.hertz === reading.hertz && isSamePart(previous, reading),
      );
    }
  }

  /** The meter was away, so the part may have been changed unseen. */
  interrupt(): void {
    this.isPartGone = true;
    this.previous = undefined;
  }

  clear(): void {
    this.rows.clear();
    this.isPartGone = false;
  }

  private enter(reading: LcrReading, isSettled: boolean): void {
    const row = this.rows.get(reading.hertz);
    const isAnotherPart = this.isPartGone || (row?.isSettled === true && !isSamePart(row.reading, reading));
    if (isAnotherPart && !isSettled) return;
    if (isAnotherPart) this.clear();
    this.rows.set(reading.hertz, { reading, isSettled: isSettled || row?.isSettled === true });
  }

  /** An overload alone does not tell: a large capacitor is out of range at 100 kHz. */
  private showsNoPart({ main, hertz }: LcrReading): boolean {
    if (main.state === 'overload') {
      const known = this.rows.get(hertz)?.reading.main;
      return known !== undefined && (known.unit === main.unit || main.flags.includes('auto-lcr'));
    }
    const farads = main.unit === 'F' ? main.value : null;
    if (farads === null || farads >= OPEN_LEADS_FARADS) return false;
    return this.readings.some(({ main: part }) => part.unit !== 'F' || (part.value ?? 0) > 5 * farads);
  }
}
