import type { Gap, Reading } from '@shared/reading';
import { Listeners } from '../runtime/listeners';

/** Gets every reading and gap, in order. It must be quick or hand the work on. */
export interface Subscriber {
  /** A batch holds whole packets. */
  readings(batch: readonly Reading[]): void;
  gap?(gap: Gap): void;
  /** While it is behind: settles when it has caught up. A replay waits for that; a meter cannot. */
  backlog?(): Promise<unknown> | undefined;
}

/** A queue this long is delivered at once instead of growing. */
const BATCH_LIMIT = 2048;

/** The queue between instruments and everything that uses their readings. It drops nothing. */
export class Feed {
  /** What a subscriber threw. */
  readonly faults = new Listeners<[error: unknown]>();
  private subscribers: readonly Subscriber[] = [];
  private queue: Reading[] = [];
  private scheduled = false;
  private delivering = false;

  subscribe(subscriber: Subscriber): () => void {
    this.subscribers = [...this.subscribers, subscriber];
    return () => {
      this.subscribers = this.subscribers.filter((other) => other !== subscriber);
    };
  }

  /** The readings of one packet. A subscriber may push too; its readings follow the present batch. */
  push(packet: readonly Reading[]): void {
    for (const reading of packet) this.queue.push(reading);
    if (this.queue.length >= BATCH_LIMIT) return this.flush();
    if (this.scheduled) return;
    this.scheduled = true;
    queueMicrotask(() => {
      this.scheduled = false;
      this.flush();
    });
  }

  pushGap(gap: Gap): void {
    this.flush();
    this.tellAll((subscriber) => subscriber.gap?.(gap));
  }

  /** Settles when every subscriber has caught up. */
  async caughtUp(): Promise<void> {
    this.flush();
    await Promise.allSettled(this.subscribers.map((subscriber) => subscriber.backlog?.()));
  }

  flush(): void {
    if (this.delivering) return;
    this.delivering = true;
    while (this.queue.length > 0) {
      const batch = this.queue;
      this.queue = [];
      this.tellAll((subscriber) => subscriber.readings(batch));
    }
    this.delivering = false;
  }

  /** One subscriber's fault must not cost the others a reading. */
  private tellAll(tell: (subscriber: Subscriber) => void): void {
    for (const subscriber of this.subscribers) {
      try {
        tell(subscriber);
      } catch (error) {
        this.faults.emit(error);
      }
    }
  }
}
