import type { LoggingOptions } from '@shared/api/logging';
import { MAIN_CHANNEL, withoutValue, type Gap, type Reading } from '@shared/reading';
import { formatDuration } from '@shared/time';
import type { ClockJump } from '../../feed/clock';
import type { Subscriber } from '../../feed/feed';
import type { WriteQueue } from '../../storage/log/write-queue';
import { Intervals } from './intervals';

interface Source {
  instrument: string;
  lastMs: number;
  mainCount: number;
  /** Its readings are being dropped. */
  overflowing: boolean;
}

/** Decides what of the feed goes into a log. */
export class Recorder implements Subscriber {
  private readonly sources = new Map<string, Source>();
  private readonly intervals: Intervals | undefined;

  constructor(
    private readonly queue: Pick<WriteQueue, 'push' | 'commitSoon' | 'isFull' | 'backlog'>,
    private readonly options: LoggingOptions,
    private readonly startedMs: number,
    /** By instrument, the readings that counted towards `stopAfterCount` before an interruption. */
    private readonly earlierCounts: Readonly<Record<string, number>> = {},
  ) {
    const { intervalMs } = options;
    this.intervals = intervalMs ? new Intervals(intervalMs, (readings) => this.keep(readings)) : undefined;
  }

  readings(batch: readonly Reading[]): void {
    const wanted = batch.filter((reading) => this.wants(reading)).map((reading) => this.storable(reading));
    if (!this.intervals) return this.keep(wanted);
    for (const reading of wanted) this.intervals.add(reading);
    if (wanted.length > 0) this.queue.commitSoon();
  }

  gap(gap: Gap): void {
    if (!this.wants(gap)) return;
    this.intervals?.endInstrument(gap.instrumentId);
    this.queue.push(gap);
  }

  backlog(): Promise<void> | undefined {
    return this.queue.backlog();
  }

  jump(jump: ClockJump): void {
    if (jump.type === 'set-back') {
      const lead = formatDuration(jump.behindMs);
      const text = `The computer's clock was set back. To stay in order, times from here on are ${lead} ahead of it.`;
      return this.queue.push({ type: 'add-marker', timeMs: jump.timeMs, text });
    }
    const reason = 'The computer slept or froze, or its clock was set forward.';
    // One millisecond on, since the feed may still hold readings of the last one.
    const timeMs = Math.min(jump.fromMs + 1, jump.toMs);
    for (const [instrumentId, { instrument }] of this.sources) this.gap({ timeMs, instrumentId, instrument, reason });
  }

  mark(timeMs: number, text: string, instrumentId: string): void {
    if (this.wants({ timeMs, instrumentId })) this.queue.push({ type: 'add-marker', timeMs, text });
  }

  /** Passes on the intervals that have ended by then. */
  advanceTo(timeMs: number): void {
    this.intervals?.endBefore(timeMs);
  }

  /** What would be logged if the intervals under way ended now. */
  running(): Reading[] {
    const { stopAfterCount = Infinity } = this.options;
    return this.intervals?.running().filter((reading) => this.sourceOf(reading).mainCount < stopAfterCount) ?? [];
  }

  /** Whether the time or the count to stop after has been reached. */
  isComplete(nowMs: number): boolean {
    const {
      stopAfterMs = Infinity,
      stopAfterCount = Infinity,
      instrumentIds = [...this.sources.keys(), ...Object.keys(this.earlierCounts)],
    } = this.options;
    const counts = instrumentIds.map((id) => this.sources.get(id)?.mainCount ?? this.earlierCounts[id] ?? 0);
    return nowMs >= this.startedMs + stopAfterMs || (counts.length > 0 && Math.min(...counts) >= stopAfterCount);
  }

  private wants({ instrumentId, timeMs }: Pick<Gap, 'instrumentId' | 'timeMs'>): boolean {
    const { instrumentIds, stopAfterMs = Infinity } = this.options;
    return timeMs < this.startedMs + stopAfterMs && (instrumentIds?.includes(instrumentId) ?? true);
  }

  /** The file refuses a time that goes back and a value that is no number. One such would hold up all that follow. */
  private storable(reading: Reading): Reading {
    const source = this.sourceOf(reading);
    const timeMs = (source.lastMs = Math.max(source.lastMs, reading.timeMs));
    if (reading.state === 'ok' && !Number.isFinite(reading.value))
      return { ...reading, ...withoutValue('blank', reading), timeMs };
    return timeMs === reading.timeMs ? reading : { ...reading, timeMs };
  }

  private sourceOf({ instrumentId, instrument }: Reading): Source {
    let source = this.sources.get(instrumentId);
    if (!source) {
      const mainCount = this.earlierCounts[instrumentId] ?? 0;
      this.sources.set(instrumentId, (source = { instrument, lastMs: -Infinity, mainCount, overflowing: false }));
    }
    source.instrument = instrument;
    return source;
  }

  private keep(readings: readonly Reading[]): void {
    const { stopAfterCount = Infinity } = this.options;
    const overflowing = this.queue.isFull;
    for (const reading of readings) {
      const { timeMs, instrumentId, instrument } = reading;
      const source = this.sourceOf(reading);
      // Readings taken over from the live chart do not count.
      if (reading.channel === MAIN_CHANNEL && timeMs >= this.startedMs) source.mainCount++;
      if (source.mainCount > stopAfterCount) continue;
      if (!overflowing) this.queue.push(reading);
      else if (!source.overflowing)
        this.queue.push({ timeMs, instrumentId, instrument, reason: 'The disk did not take the readings.' });
      source.overflowing = overflowing;
    }
  }
}
