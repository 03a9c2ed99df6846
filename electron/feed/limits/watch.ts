import { BenchError } from '@shared/errors';
import type { LimitCondition, LimitDefinition, LimitState } from '@shared/limits';
import { functionOf, type Reading } from '@shared/reading';

export interface WatchListener {
  /** The state changed, or the first reading filled in the definition's unit and function. */
  changed(): void;
  breached(timeMs: number, reading?: Reading): void;
}

function boundsOf(condition: LimitCondition): { low: number; high: number } {
  return { low: -Infinity, high: Infinity, ...condition };
}

/** An overload lies beyond every bound on its side. Undefined where the display says nothing about the present. */
function levelOf({ value, state, flags }: Reading): number | undefined {
  if (flags.includes('hold')) return undefined;
  if (state === 'overload') return Infinity;
  return state === 'negative-overload' ? -Infinity : (value ?? undefined);
}

/** Follows one limit through the readings of its channel. A breach is told once, and again only after it has ended. */
export class LimitWatch {
  state: LimitState;
  private readonly bounds: { low: number; high: number };
  private readonly clearBounds: { low: number; high: number };
  private pendingSinceMs = 0;
  private lastDataMs: number;

  constructor(
    readonly definition: LimitDefinition,
    startMs: number,
    private readonly staleAfterMs: () => number,
    private readonly listener: WatchListener,
  ) {
    const { low, high } = (this.bounds = boundsOf(definition.condition));
    const { hysteresis } = definition;
    if (low >= high) throw new BenchError('bad-input', 'The lower bound must be below the upper one. Swap them.');
    if (2 * hysteresis >= high - low) {
      throw new BenchError('bad-input', 'The hysteresis leaves no room between the bounds. Make it smaller.');
    }
    // Rounded, so that 3.0 V with 0.1 V of hysteresis ends at exactly 3.1 V.
    const decimal = (value: number): number => Number(value.toPrecision(13));
    this.clearBounds = { low: decimal(low + hysteresis), high: decimal(high - hysteresis) };
    this.state = definition.enabled ? 'waiting' : 'off';
    this.lastDataMs = startMs;
  }

  add(reading: Reading): void {
    if (this.state === 'off') return;
    const level = levelOf(reading);
    if (level === undefined || !this.measuresTheSame(reading)) return this.interrupt();
    const { timeMs } = reading;
    if (timeMs - this.lastDataMs > this.staleAfterMs()) this.interrupt();
    this.lastDataMs = timeMs;
    const { low, high } = this.state === 'breached' ? this.clearBounds : this.bounds;
    if (level >= low && level <= high) return this.enter('ok');
    if (this.state === 'breached') return;
    if (this.state !== 'pending') this.pendingSinceMs = timeMs;
    if (timeMs - this.pendingSinceMs < this.definition.delayMs) return this.enter('pending');
    this.enter('breached');
    this.listener.breached(timeMs, reading);
  }

  /** Nothing is known until the next reading, so a delay starts again. A breach stands. */
  interrupt(): void {
    if (this.state === 'ok' || this.state === 'pending') this.enter('waiting');
  }

  /** Notices silence. Call it a few times a second. */
  checkAt(nowMs: number): void {
    if (this.state === 'off' || this.state === 'breached') return;
    const silentMs = nowMs - this.lastDataMs;
    if (silentMs > this.staleAfterMs()) this.interrupt();
    const { condition, delayMs } = this.definition;
    if (condition.kind !== 'no-data' || silentMs <= (delayMs || this.staleAfterMs())) return;
    this.enter('breached');
    this.listener.breached(nowMs);
  }

  private measuresTheSame(reading: Reading): boolean {
    const { definition } = this;
    if (definition.source.function !== undefined) return functionOf(reading) === definition.source.function;
    if (definition.condition.kind === 'no-data') return true;
    if (reading.unit !== (definition.unit ??= reading.unit)) return false;
    definition.source.function = functionOf(reading);
    this.listener.changed();
    return true;
  }

  private enter(state: LimitState): void {
    if (state === this.state) return;
    this.state = state;
    this.listener.changed();
  }
}
