import { BenchError } from '@shared/errors';
import { MAIN_CHANNEL } from '@shared/reading';
import type { Kind, Series } from './kinds';

interface ChannelEnd {
  timeMs: number;
  /** Of the last reading; undefined once the line is broken. */
  kind?: Kind;
}

/** Decides which readings continue the one before them, and so may be joined by a line and integrated. */
export class Continuity {
  /** The same ends by series id, which is quicker to look up. */
  private readonly endsBySeries: ChannelEnd[] = [];

  /** By instrument and channel. */
  private constructor(private readonly ends: Map<string, Map<string, ChannelEnd>>) {}

  /** Nothing continues the readings that a log holds already. */
  static after(stored: readonly Series[]): Continuity {
    const continuity = new Continuity(new Map());
    for (const series of stored) {
      const end = continuity.endOf(series);
      end.timeMs = Math.max(end.timeMs, series.toMs);
    }
    return continuity;
  }

  copy(): Continuity {
    const copyOf = (channels: Map<string, ChannelEnd>): Map<string, ChannelEnd> =>
      new Map([...channels].map(([channel, end]) => [channel, { ...end }]));
    return new Continuity(new Map([...this.ends].map(([id, channels]) => [id, copyOf(channels)])));
  }

  interrupt(instrumentId: string): void {
    for (const end of this.ends.get(instrumentId)?.values() ?? []) end.kind = undefined;
  }

  /** Takes the next reading, and gives whether it continues its channel. */
  advance(timeMs: number, kind: Kind): boolean {
    const { series } = kind;
    const end = (this.endsBySeries[series.id] ??= this.endOf(series));
    if (timeMs < end.timeMs)
      throw new BenchError('bad-input', `The readings of ${kind.instrument} go back in time. Sort them by time.`);
    // Other displays come and go with the main function, and nothing is known of them in between.
    if (end.kind && end.kind.series !== series && series.channel === MAIN_CHANNEL) this.interrupt(series.instrumentId);
    const joined = end.kind?.series === series && end.kind.state === kind.state;
    end.timeMs = timeMs;
    end.kind = kind;
    return joined;
  }

  private endOf({ instrumentId, channel }: Series): ChannelEnd {
    let channels = this.ends.get(instrumentId);
    if (!channels) this.ends.set(instrumentId, (channels = new Map<string, ChannelEnd>()));
    let end = channels.get(channel);
    if (!end) channels.set(channel, (end = { timeMs: -Infinity, kind: undefined }));
    return end;
  }
}
