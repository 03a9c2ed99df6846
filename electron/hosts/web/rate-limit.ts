export interface Rate {
  perSecond: number;
  burst: number;
}

/** A token bucket. */
export class RateLimit {
  private left: number;
  private filledAtMs = performance.now();

  constructor(private readonly rate: Rate) {
    this.left = rate.burst;
  }

  /** Whether one more is allowed now. */
  take(): boolean {
    const nowMs = performance.now();
    this.left = Math.min(this.rate.burst, this.left + ((nowMs - this.filledAtMs) / 1000) * this.rate.perSecond);
    this.filledAtMs = nowMs;
    if (this.left < 1) return false;
    this.left--;
    return true;
  }
}

const REMEMBERED_ADDRESSES = 1000;

/** A limit for each address. Gives whether one more is allowed now. */
export function limitByAddress(rate: Rate): (address: string) => boolean {
  const limits = new Map<string, RateLimit>();
  return (address) => {
    if (limits.size > REMEMBERED_ADDRESSES) limits.clear();
    const limit = limits.get(address) ?? new RateLimit(rate);
    limits.set(address, limit);
    return limit.take();
  };
}
