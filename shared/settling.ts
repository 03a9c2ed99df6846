import { functionOf, type Reading } from './reading';
import { stepOf } from './resolution';

/** `open`: nothing is on the probes. `settled`: a reading was taken, and the next needs the probes lifted. */
export type SettlingPhase = 'open' | 'settling' | 'settled';

export interface SettlingOptions {
  /** How long the reading must stay in its band. */
  steadyMs?: number;
  /** A smaller reading means that the probes are lifted. Replaces the default for the unit. */
  openBelow?: number;
  /** Also arms again when the reading moves clearly away, with the probes still on. */
  followChanges?: boolean;
}

const STEADY_READINGS = 3;
/** One reading without contact may be a bounce or a change of range. */
const LIFTED_READINGS = 2;
/** After a longer silence, nothing says that the reading stayed where it was. */
const LONGEST_PAUSE_MS = 5000;
const BAND = { counts: 3, fraction: 0.001 };
const CLEAR_CHANGE_BANDS = 10;

/** Open probes pick up hum and have a capacitance of their own. On a fine range the counts set the bound. */
const OPEN_PROBES = new Map([
  ['V', { value: 0.05, counts: 500 }],
  ['F', { value: 0.5e-9, counts: 500 }],
  ['A', { value: Infinity, counts: 5 }],
  ['Hz', { value: Infinity, counts: 1 }],
]);

function defaultOpenBelow(reading: Reading): number {
  // In the diode test 0 V is a short circuit, and open probes overload.
  const open = reading.flags.includes('diode') ? undefined : OPEN_PROBES.get(reading.unit);
  return open ? Math.min(open.value, open.counts * stepOf(reading)) : 0;
}

/** Watches one channel, and tells once for each touch of the probes that its reading has settled. */
export class SettlingDetector {
  phase: SettlingPhase = 'open';
  private run?: { function: string; fromMs: number; lastMs: number; count: number; min: number; max: number };
  private settledValue = 0;
  private liftedCount = 0;

  constructor(private readonly options: SettlingOptions = {}) {}

  /** Gives true for the reading that settles. */
  add(reading: Reading): boolean {
    const { value, timeMs } = reading;
    if (value === null || Math.abs(value) < (this.options.openBelow ?? defaultOpenBelow(reading))) {
      this.run = undefined;
      if (++this.liftedCount >= LIFTED_READINGS) this.phase = 'open';
      return false;
    }
    this.liftedCount = 0;
    const band = Math.max((BAND.counts + 0.5) * stepOf(reading), BAND.fraction * Math.abs(value));
    const moved = this.options.followChanges && Math.abs(value - this.settledValue) > CLEAR_CHANGE_BANDS * band;
    if (this.phase === 'settled' && !moved) return false;

    this.phase = 'settling';
    const { run } = this;
    const steady =
      run?.function === functionOf(reading) &&
      timeMs - run.lastMs <= LONGEST_PAUSE_MS &&
      Math.max(run.max, value) - Math.min(run.min, value) <= band;
    this.run = steady
      ? { ...run, lastMs: timeMs, count: run.count + 1, min: Math.min(run.min, value), max: Math.max(run.max, value) }
      : { function: functionOf(reading), fromMs: timeMs, lastMs: timeMs, count: 1, min: value, max: value };
    if (this.run.count < STEADY_READINGS || timeMs - this.run.fromMs < (this.options.steadyMs ?? 1000)) return false;
    this.settledValue = value;
    this.markTaken();
    return true;
  }

  /** The present reading was taken by hand, so it must not be taken again when it settles. */
  markTaken(): void {
    this.phase = 'settled';
    this.run = undefined;
  }
}
