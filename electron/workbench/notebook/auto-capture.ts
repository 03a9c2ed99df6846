import type { AutoCapture, AutoCaptureStatus } from '@shared/api/notebook';
import type { Observation } from '@shared/notebook';
import { MAIN_CHANNEL, type Reading } from '@shared/reading';
import { SettlingDetector } from '@shared/settling';
import type { Subscriber } from '../../feed/feed';
import { packetsOf } from '../../feed/packets';
import { observationOf } from './observe';

/** Hands over each settled reading of one instrument, with all its channels. */
export class AutoCapturer implements Subscriber {
  private readonly detector: SettlingDetector;

  constructor(
    private readonly wish: AutoCapture,
    private readonly listener: { settled(observation: Observation): void; changed(): void },
  ) {
    this.detector = new SettlingDetector(wish);
  }

  get status(): AutoCaptureStatus {
    return { ...this.wish, phase: this.detector.phase };
  }

  /** A part that was saved by hand is not saved again when it settles. */
  noteSaved(instrumentId: string): void {
    if (instrumentId !== this.wish.instrumentId) return;
    this.detector.markTaken();
    this.listener.changed();
  }

  readings(batch: readonly Reading[]): void {
    for (const [main, ...others] of packetsOf(batch)) {
      if (main.instrumentId !== this.wish.instrumentId || main.channel !== MAIN_CHANNEL) continue;
      const before = this.detector.phase;
      if (this.detector.add(main)) this.listener.settled(observationOf(main, others));
      if (this.detector.phase !== before) this.listener.changed();
    }
  }
}
