import type { Gap, Reading } from '@shared/reading';

/** Gets every reading and gap, in order. It must not throw, and must be quick or hand the work on. */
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
    for (const subscriber of this.subscribers) subscriber.gap?.(gap);
  }

  /** Settles when every subscriber has caught up. */
  async caughtUp(): Promise<void> {
    this.flush();
    await Promise.allSettled(this.subscribers.map((subscriber) => subscriber.backlog?.()));
  }

  flush(): void {
    if (this.delivering) return;
    this.delivering = true;
    try {
      while (this.queue.length > 0) {
        const batch = this.queue;
        this.queue = [];
        for (const subscriber of this.subscribers) subscriber.readings(batch);
      }
    } finally {
      this.delivering = false;
    }
  }
}
