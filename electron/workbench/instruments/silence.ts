import type { Problem } from '@shared/errors';
import type { TrafficCounts } from '@shared/instrument';
import type { Driver } from '../../drivers/driver';

const SHORTEST_SILENCE_MS = 3000;

/** Calls `onSilence` again and again while no readings come, with the traffic since the last one. */
export class SilenceWatch {
  private readonly timer: NodeJS.Timeout;
  private atReading: TrafficCounts = { bytes: 0, packets: 0, droppedBytes: 0 };
  private noting = false;

  constructor(
    { protocol }: Driver,
    private readonly counts: () => TrafficCounts,
    onSilence: (since: TrafficCounts) => void,
  ) {
    const report = (): void => {
      const since = (key: keyof TrafficCounts): number => counts()[key] - this.atReading[key];
      onSilence({ bytes: since('bytes'), packets: since('packets'), droppedBytes: since('droppedBytes') });
    };
    this.timer = setInterval(report, Math.max(SHORTEST_SILENCE_MS, 3 * protocol.updateIntervalMs));
  }

  /** Noted once for each chunk of bytes, when all its packets have been counted. */
  heardReading(): void {
    if (this.noting) return;
    this.noting = true;
    queueMicrotask(() => {
      this.noting = false;
      this.atReading = { ...this.counts() };
      this.timer.refresh();
    });
  }

  stop(): void {
    clearInterval(this.timer);
  }
}

/** Why no readings come, judged by the traffic `since` the last one. */
export function explainSilence(driver: Driver, conn: string, line: string, since: TrafficCounts): Problem {
  if (since.packets > 0) {
    return {
      code: 'silent',
      message: `The ${driver.model} on ${conn} answers, but gives no readings. ${driver.advice}`,
    };
  }
  // A few bytes are only the packet that was cut when the meter went off.
  if (since.bytes < 16) return { code: 'silent', message: `Nothing comes from ${conn}. ${driver.advice}` };
  return {
    code: 'unrecognised',
    message:
      `Bytes arrive on ${conn}, but none form a ${driver.model} packet. ` +
      `Check the model and the serial settings (now ${line}), or let Benchlog identify the meter.`,
  };
}
