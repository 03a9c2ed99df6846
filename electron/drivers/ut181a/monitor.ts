import { sleep } from '../../runtime/waiting';
import type { Exchange } from './exchange';
import { COMMAND, commandFrame, KIND, messageIn } from './frame';
import { readScreen, type Screen } from './screen';

const CHECK_INTERVAL_MS = 1000;

export const MONITOR_ON = commandFrame(COMMAND.setMonitor, 1);
const MONITOR_OFF = commandFrame(COMMAND.setMonitor, 0);

/** The stream of live frames, which the meter sends only after it was asked to. */
export class Monitor {
  /** The latest, or undefined while the meter is silent. */
  screen: Screen | undefined;
  private pauses = 0;
  private heard = false;

  constructor(
    private readonly exchange: Exchange,
    private readonly onScreen: (screen: Screen | undefined) => void,
  ) {
    exchange.meter.onPacket((frame) => {
      const { kind, body } = messageIn(frame);
      if (kind !== KIND.display) return;
      this.heard = true;
      this.show(readScreen(body));
    });
  }

  get isPaused(): boolean {
    return this.pauses > 0;
  }

  async start(): Promise<void> {
    await this.exchange.meter.write(MONITOR_ON);
    this.exchange.meter.background(() => this.keepAsWanted());
  }

  stop(): Promise<void> {
    this.pauses++;
    return this.exchange.meter.write(MONITOR_OFF);
  }

  /** The first screen from now on that `wanted` takes, or undefined after `timeoutMs`. */
  async next(
    wanted: (screen: Screen) => boolean,
    timeoutMs: number,
    signal?: AbortSignal,
  ): Promise<Screen | undefined> {
    const shows = ({ kind }: { kind: number }): boolean =>
      kind === KIND.display && !!this.screen && wanted(this.screen);
    return (await this.exchange.listen(undefined, shows, timeoutMs, signal)) && this.screen;
  }

  /** Live frames take about half of the line, so long transfers run without them. */
  async *pausedFor<T>(reason: string, transfer: AsyncIterable<T>): AsyncIterable<T> {
    const { meter } = this.exchange;
    meter.setBusy(reason);
    try {
      await this.stop();
      yield* transfer;
    } finally {
      if (--this.pauses === 0) {
        // If the link is gone, the transfer's own error says so.
        await meter.write(MONITOR_ON).catch(() => {});
        this.heard = true;
        meter.setBusy(undefined);
      }
    }
  }

  private show(screen: Screen | undefined): void {
    this.screen = screen;
    this.onScreen(screen);
  }

  /** The request may get lost, and the meter forgets it when it is switched off. */
  private async keepAsWanted(): Promise<void> {
    const { meter } = this.exchange;
    for (;;) {
      this.heard = false;
      await sleep(CHECK_INTERVAL_MS, meter.signal);
      if (this.isPaused && this.heard) await meter.write(MONITOR_OFF);
      if (!this.isPaused && !this.heard) {
        this.show(undefined);
        await meter.write(MONITOR_ON);
      }
    }
  }
}
