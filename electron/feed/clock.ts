import { Listeners } from '../runtime/listeners';

/** Something that happened to time itself. */
export type ClockJump =
  /** Nothing ran from `fromMs` on: the computer slept or froze, or its clock was set forward. These look alike. */
  | { type: 'pause'; fromMs: number; toMs: number }
  /** The computer's clock was set back, and is now behind this one by `behindMs`. */
  | { type: 'set-back'; timeMs: number; behindMs: number };

const STEP_MS = 2000;
const WATCH_INTERVAL_MS = 2000;
const PAUSE_MS = 5000;
/** While ahead of the computer's clock, this one runs slow by so little that durations and integrals stay right. */
const CATCH_UP_RATE = 0.001;

/**
 * The time that readings are stamped with: the computer's UTC, which knows no daylight saving. It never runs
 * backwards or stands still: when the computer's clock is set back, it goes on counting the time that really passes.
 */
export class Clock {
  private readonly jumps = new Listeners<[ClockJump]>();
  private wallMs = Date.now();
  private monotonicMs = performance.now();
  private timeMs = this.wallMs;
  private ticker: NodeJS.Timeout | undefined;

  nowMs(): number {
    const wallMs = Date.now();
    const monotonicMs = performance.now();
    const elapsedMs = monotonicMs - this.monotonicMs;
    const stepMs = wallMs - this.wallMs - elapsedMs;
    const fromMs = Math.floor(this.timeMs);
    this.wallMs = wallMs;
    this.monotonicMs = monotonicMs;
    this.timeMs = Math.max(wallMs, this.timeMs + elapsedMs * (1 - CATCH_UP_RATE));

    const timeMs = Math.floor(this.timeMs);
    if (stepMs < -STEP_MS) this.jumps.emit({ type: 'set-back', timeMs, behindMs: timeMs - wallMs });
    // The monotonic clock stops during sleep on Linux and macOS, but not on Windows.
    else if (stepMs > STEP_MS || elapsedMs > PAUSE_MS) this.jumps.emit({ type: 'pause', fromMs, toMs: timeMs });
    return timeMs;
  }

  /** The listener hears of a jump before any reading is stamped with a later time. Returns the end of the watch. */
  watch(listener: (jump: ClockJump) => void): () => void {
    this.nowMs();
    const remove = this.jumps.add(listener);
    this.ticker ??= setInterval(() => this.nowMs(), WATCH_INTERVAL_MS).unref();
    return () => {
      remove();
      if (this.jumps.size > 0) return;
      clearInterval(this.ticker);
      this.ticker = undefined;
    };
  }
}
