import { Listeners } from '../runtime/listeners';
import type { Link } from '../transports/link';

const PAUSE_ABOVE_BYTES = 65_536;
/** HID, Bluetooth and UDP cannot be paused, so their bytes wait here, up to this many. */
const DROP_ABOVE_BYTES = 1_048_576;

export interface PumpEvents {
  moved(count: number): void;
  dropped(count: number): void;
  failed(error: unknown): void;
}

/** Moves bytes one way, in order, and pauses the source while the destination is behind. */
export class Pump {
  private readonly emptied = new Listeners();
  private readonly stopListening: () => void;
  private queue: Uint8Array[] = [];
  private waitingBytes = 0;
  private paused = false;
  private stopped = false;

  constructor(
    private readonly source: Link,
    private readonly destination: Link,
    private readonly events: PumpEvents,
  ) {
    this.stopListening = source.onData((bytes) => this.take(bytes));
  }

  get isEmpty(): boolean {
    return this.stopped || this.waitingBytes === 0;
  }

  /** Resolves when the destination has taken everything so far, or the pump has stopped. */
  empty(): Promise<void> {
    return new Promise((resolve) => {
      if (this.isEmpty) return resolve();
      const remove = this.emptied.add(() => {
        remove();
        resolve();
      });
    });
  }

  /** Leaves the source running, because it may serve another client next. */
  stop(): void {
    this.stopped = true;
    this.queue = [];
    this.stopListening();
    this.setPaused(false);
    this.emptied.emit();
  }

  private take(bytes: Uint8Array): void {
    if (bytes.length === 0) return;
    if (!this.source.pause && this.waitingBytes > DROP_ABOVE_BYTES) return this.events.dropped(bytes.length);
    const wasEmpty = this.isEmpty;
    this.queue.push(bytes);
    this.waitingBytes += bytes.length;
    if (this.waitingBytes > PAUSE_ABOVE_BYTES) this.setPaused(true);
    if (!wasEmpty) return;
    this.deliver().catch((error) => {
      if (this.stopped) return;
      this.stop();
      this.events.failed(error);
    });
  }

  private async deliver(): Promise<void> {
    while (!this.isEmpty) {
      for (const bytes of this.queue.splice(0)) {
        await this.destination.write(bytes);
        this.events.moved(bytes.length);
        if (this.stopped) return;
        this.waitingBytes -= bytes.length;
      }
      if (this.waitingBytes <= PAUSE_ABOVE_BYTES) this.setPaused(false);
    }
    this.emptied.emit();
  }

  private setPaused(paused: boolean): void {
    if (paused === this.paused) return;
    this.paused = paused;
    if (paused) this.source.pause?.();
    else this.source.resume?.();
  }
}
