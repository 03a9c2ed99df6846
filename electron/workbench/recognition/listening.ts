import type { BenchError } from '@shared/errors';
import type { Driver } from '../../drivers/driver';
import { sleep } from '../../runtime/waiting';
import type { Link } from '../../transports/link';
import { bestFits, fitsOf, type Fit } from './fit';

const LOOK_MS = 20;
const SAMPLE_LIMIT_BYTES = 8192;
/** Protocols that share a start of their packets need the same few packets before they are compared. */
const SETTLE_MS = 60;

/** Gathers what arrives on a link, and says which of the `pool`'s protocols it is. */
export class Listening {
  hasEnded = false;
  /** Why the link broke. */
  cause: BenchError | undefined;
  private sample: Buffer = Buffer.alloc(0);
  private markedAt = 0;
  private looked: { length: number; fits: Fit[] } = { length: 0, fits: [] };

  constructor(
    link: Link,
    private readonly pool: readonly Driver[],
    private readonly signal: AbortSignal | undefined,
  ) {
    link.onData((bytes) => {
      if (this.sample.length < SAMPLE_LIMIT_BYTES)
        this.sample = Buffer.concat([this.sample, bytes.subarray(0, SAMPLE_LIMIT_BYTES)]);
    });
    void link.closed.then((cause) => Object.assign(this, { hasEnded: true, cause }));
  }

  get bytesSinceMark(): number {
    return this.sample.length - this.markedAt;
  }

  /** Whether some protocol sees a reading, though not yet enough to be sure. */
  get isPromising(): boolean {
    return this.look().some(({ packets }) => packets.some(({ measurements }) => measurements.length > 0));
  }

  /** What comes next is also judged by itself, since a meter may have complained about earlier queries. */
  mark(): void {
    this.markedAt = this.sample.length;
  }

  /** The protocols that fit, as soon as there are any; none after `timeoutMs`. */
  async waitForFits(timeoutMs: number): Promise<Fit[]> {
    for (let waitedMs = 0; waitedMs < timeoutMs && !this.hasEnded; waitedMs += LOOK_MS) {
      await sleep(LOOK_MS, this.signal);
      if (bestFits(this.look()).length === 0) continue;
      await sleep(SETTLE_MS, this.signal);
      break;
    }
    return bestFits(this.look());
  }

  private look(): Fit[] {
    const { sample, pool, markedAt } = this;
    if (this.looked.length !== sample.length) {
      const fits = fitsOf(pool, sample);
      const sinceMark = markedAt > 0 && bestFits(fits).length === 0 ? fitsOf(pool, sample.subarray(markedAt)) : [];
      this.looked = { length: sample.length, fits: [...fits, ...sinceMark] };
    }
    return this.looked.fits;
  }
}
