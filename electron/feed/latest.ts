import type { LiveValues } from '@shared/api/live';
import { TEST_FREQUENCY_CHANNEL } from '@shared/lcr/channels';
import { functionOf, MAIN_CHANNEL, type Reading } from '@shared/reading';
import { RunningStatistics } from '@shared/statistics';
import type { Subscriber } from './feed';

/** How long a channel that comes in packets of its own is shown after it stops. */
const LONE_CHANNEL_MS = 2000;
/** When one of these changes, `main` no longer measures the same thing. */
const CONDITION_CHANNELS = [TEST_FREQUENCY_CHANNEL, 'reference'];

class Display {
  main: Reading | undefined;
  /** Channels that came with `main`, and go when a packet lacks them. */
  companions: Reading[] = [];
  readonly lone = new Map<string, Reading>();
  /** By function, because a meter in peak mode alternates between two. */
  readonly statistics = new Map<string, RunningStatistics>();
  private readonly conditions = new Map<string, number | null>();
  private measuring = '';

  add(reading: Reading): void {
    if (reading.channel === MAIN_CHANNEL) {
      this.main = reading;
      this.companions = [];
      this.count(reading);
    } else if (
      reading.timeMs === this.main?.timeMs &&
      !this.companions.some(({ channel }) => channel === reading.channel)
    ) {
      this.companions.push(reading);
      if (CONDITION_CHANNELS.includes(reading.channel)) this.noteCondition(reading, this.main);
    } else {
      this.lone.set(reading.channel, reading);
    }
  }

  /** `main` came first in the packet, so it has been counted under the old condition. */
  private noteCondition({ channel, value }: Reading, main: Reading): void {
    if (this.conditions.get(channel) === value) return;
    this.conditions.set(channel, value);
    this.statistics.clear();
    this.count(main);
  }

  private count(reading: Reading): void {
    if (reading.state === 'blank') return;
    const name = functionOf(reading);
    const measuring = name.replace(/ peak-m(ax|in)/, ' peak');
    if (measuring !== this.measuring) this.statistics.clear();
    this.measuring = measuring;
    if (reading.value === null) return;
    const statistics = this.statistics.get(name) ?? new RunningStatistics();
    statistics.add(reading.value);
    this.statistics.set(name, statistics);
  }
}

/** What each instrument shows now, with its running statistics. */
export class Latest implements Subscriber {
  private readonly displays = new Map<string, Display>();

  readings(batch: readonly Reading[]): void {
    for (const reading of batch) {
      let display = this.displays.get(reading.instrumentId);
      if (!display) this.displays.set(reading.instrumentId, (display = new Display()));
      display.add(reading);
    }
  }

  of(instrumentId: string, nowMs: number): LiveValues | undefined {
    const display = this.displays.get(instrumentId);
    if (!display?.main) return undefined;
    const { main, companions, lone, statistics } = display;
    const byChannel = new Map([main, ...companions].map((reading) => [reading.channel, reading]));
    for (const reading of lone.values()) {
      const newest = byChannel.get(reading.channel)?.timeMs ?? main.timeMs - LONE_CHANNEL_MS;
      if (reading.timeMs >= newest) byChannel.set(reading.channel, reading);
    }
    const ageMs = nowMs - main.timeMs;
    return {
      instrumentId,
      readings: [...byChannel.values()],
      ageMs,
      statistics: statistics.get(functionOf(main))?.result(),
    };
  }

  resetStatistics(instrumentId: string): void {
    this.displays.get(instrumentId)?.statistics.clear();
  }
}
