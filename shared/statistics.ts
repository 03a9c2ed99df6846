export interface Statistics {
  count: number;
  min: number;
  max: number;
  mean: number;
  /** The sample standard deviation; 0 for a single value. */
  deviation: number;
}

/** Welford's method, which keeps its precision when a small spread sits on a large value. */
export class RunningStatistics {
  count = 0;
  private min = Infinity;
  private max = -Infinity;
  private mean = 0;
  private squaredDistances = 0;

  add(value: number): void {
    const distance = value - this.mean;
    this.mean += distance / ++this.count;
    this.squaredDistances += distance * (value - this.mean);
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
  }

  result(): Statistics | undefined {
    const { count, min, max, mean } = this;
    if (count === 0) return undefined;
    return { count, min, max, mean, deviation: count > 1 ? Math.sqrt(this.squaredDistances / (count - 1)) : 0 };
  }
}
