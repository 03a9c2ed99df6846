import { HOUR_MS } from '@shared/time';

/** A value, with how far it would move if each input changed by one count. */
export interface Estimate {
  value: number;
  step: number;
}

/** The part of a formula that remembers earlier values. */
export interface Memory {
  add(sample: Estimate, timeMs: number): Estimate;
  /** Nothing is known from the last sample until the next. */
  interrupt(): void;
  /** Whether its result lacks the time of an interruption. Only totals have this. */
  incomplete?: boolean;
}

/** Value times hours, by the trapezoid rule. */
export class Integral implements Memory {
  incomplete = false;
  private started = false;
  private last?: Estimate & { timeMs: number };
  private total: Estimate = { value: 0, step: 0 };

  add(sample: Estimate, timeMs: number): Estimate {
    const { last, total } = this;
    if (last) {
      const halfHours = (timeMs - last.timeMs) / HOUR_MS / 2;
      this.total = {
        value: total.value + (last.value + sample.value) * halfHours,
        step: total.step + (last.step + sample.step) * halfHours,
      };
    } else if (this.started) this.incomplete = true;
    this.started = true;
    this.last = { value: sample.value, step: sample.step, timeMs };
    return this.total;
  }

  interrupt(): void {
    this.last = undefined;
  }
}

/** The mean over a time or a number of samples. Until the window is full, the mean of what there is. */
export class MovingAverage implements Memory {
  private samples: (Estimate & { timeMs: number })[] = [];
  private oldest = 0;
  private sum: Estimate = { value: 0, step: 0 };

  constructor(private readonly window: { durationMs: number } | { count: number }) {}

  add({ value, step }: Estimate, timeMs: number): Estimate {
    this.samples.push({ value, step, timeMs });
    this.count({ value, step }, 1);
    for (let sample; (sample = this.expired(timeMs)); this.oldest++) this.count(sample, -1);
    if (this.oldest * 2 >= this.samples.length) this.restart(this.samples.slice(this.oldest));
    const size = this.samples.length - this.oldest;
    return { value: this.sum.value / size, step: this.sum.step / size };
  }

  interrupt(): void {
    this.restart([]);
  }

  private expired(nowMs: number): Estimate | undefined {
    const { samples, oldest, window } = this;
    const sample = samples[oldest];
    if (!sample) return undefined;
    const over =
      'count' in window ? samples.length - oldest > window.count : nowMs - sample.timeMs >= window.durationMs;
    return over ? sample : undefined;
  }

  private count({ value, step }: Estimate, sign: 1 | -1): void {
    this.sum.value += sign * value;
    this.sum.step += sign * step;
  }

  /** Summing afresh also keeps rounding errors from building up. */
  private restart(samples: typeof this.samples): void {
    this.samples = samples;
    this.oldest = 0;
    this.sum = { value: 0, step: 0 };
    for (const sample of samples) this.count(sample, 1);
  }
}
