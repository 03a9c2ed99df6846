import type { ActiveLog, LoggingOptions } from '@shared/api/logging';
import { BenchError } from '@shared/errors';
import type { LogEdit } from '@shared/log-file';
import { DAY_MS } from '@shared/time';
import type { LogTarget } from '../../storage/log/target';
import { WriteQueue } from '../../storage/log/write-queue';
import type { Workbench } from '../workbench';
import { Recorder } from './recorder';
import { replayHistory } from './replay-history';
import { rescue } from './rescue';
import { stayAwake } from './stay-awake';

const LOW_SPACE_BYTES = 250e6;
const AMPLE_SPACE_BYTES = 10e9;
const BYTES_PER_READING = 16;
/** A rate is worth going by after this long. */
const SETTLED_MS = 60_000;

/** One log, from start to stop. It takes readings from the moment it is made. */
export class LogSession {
  /** Nothing was found that would keep the file from being opened. */
  readonly checked: Promise<unknown>;
  /** The file is open, and holds the history if that was asked for. */
  readonly started: Promise<void>;
  readonly startedMs: number;
  private readonly queue: WriteQueue;
  private readonly recorder: Recorder;
  private readonly releases: (() => void)[] = [];
  /** Undefined until the log has caught up with the present. */
  private countAtStart: number | undefined;
  private decision: { open(): void; discard(reason: BenchError): void } | undefined;
  private stopping: Promise<void> | undefined;

  /** `changed` is called after every attempt to write. */
  constructor(
    private readonly bench: Workbench,
    readonly target: LogTarget,
    private readonly options: LoggingOptions,
    changed: () => void,
    earlierCounts?: Record<string, number>,
  ) {
    this.startedMs = target.nowMs;
    this.queue = new WriteQueue(target, {
      mayOpen: new Promise((open, discard) => (this.decision = { open, discard })),
      running: () => this.recorder.running(),
      changed: () => {
        if (this.countAtStart !== undefined) this.recorder.advanceTo(bench.clock.nowMs());
        changed();
      },
    });
    this.checked = this.queue.checked;
    this.recorder = new Recorder(this.queue, options, this.startedMs, earlierCounts);
    this.started = this.start();
  }

  /** Until this call, readings wait in memory and the file is left alone. */
  open(): Promise<void> {
    this.decision?.open();
    return this.started;
  }

  /** Does nothing after `open`. */
  discard(): void {
    this.decision?.discard(new BenchError('cancelled', 'The log was never started.'));
  }

  get isComplete(): boolean {
    return this.recorder.isComplete(this.bench.clock.nowMs());
  }

  status(): ActiveLog {
    const { name, count, sizeBytes } = this.queue.progress;
    const { target, startedMs, options, queue } = this;
    return {
      path: target.path,
      name,
      startedMs,
      elapsedMs: this.bench.clock.nowMs() - startedMs,
      options,
      count,
      sizeBytes,
      warning: this.warning(),
      alarm: queue.alarm,
    };
  }

  edit(edit: LogEdit): Promise<void> {
    if (this.stopping) throw new BenchError('unavailable', 'The log is being closed. Try again in a moment.');
    this.queue.push(edit);
    return this.queue.flush();
  }

  /** Fails if the log lacks readings, and says where they are. */
  stop(): Promise<void> {
    // Opening may take a while, and the log must not go on meanwhile.
    this.bench.feed.flush();
    this.release();
    return (this.stopping ??= this.started.then(() => this.finish()));
  }

  private async start(): Promise<void> {
    const { bench, recorder, queue, releases } = this;
    const subscribe = (): void => void releases.push(bench.feed.subscribe(recorder));
    const withHistory = this.options.includeHistory && bench.interactive && this.target.ifExists !== 'continue';
    if (!withHistory) subscribe();
    releases.push(
      bench.clock.watch((jump) => recorder.jump(jump)),
      bench.notices.posted.add(({ timeMs, message, instrumentId }) => {
        if (instrumentId) recorder.mark(timeMs, message, instrumentId);
      }),
    );
    try {
      await queue.opened;
    } catch (error) {
      this.release();
      throw error;
    }
    releases.push(stayAwake());
    if (withHistory) await replayHistory(bench.history, recorder, () => queue.flush(), subscribe);
    this.countAtStart = queue.progress.count;
  }

  private async finish(): Promise<void> {
    this.release();
    this.recorder.advanceTo(Infinity);
    const unsaved = await this.queue.close();
    const { alarm, progress } = this.queue;
    if (!alarm) return;
    const count = unsaved.reduce((sum, batch) => sum + batch.readingCount, 0);
    let outcome = 'The log holds every reading.';
    if (unsaved.some((batch) => batch.models.length > 0)) {
      const path = await rescue(unsaved, progress.name, this.bench.folders);
      outcome = `The last ${count} readings ${path ? `are in ${path} instead` : 'could not be saved anywhere'}.`;
    }
    throw new BenchError(alarm.code, `${alarm.message} ${outcome}`);
  }

  private release(): void {
    for (const release of this.releases.splice(0)) release();
  }

  /** Warns while there may be less than a day left. */
  private warning(): string | undefined {
    const { count, freeBytes } = this.queue.progress;
    const elapsedMs = Math.max(SETTLED_MS, this.bench.clock.nowMs() - this.startedMs);
    const bytesPerDay = ((count - (this.countAtStart ?? count)) * BYTES_PER_READING * DAY_MS) / elapsedMs;
    if (freeBytes >= Math.max(LOW_SPACE_BYTES, Math.min(AMPLE_SPACE_BYTES, bytesPerDay))) return undefined;
    return `The disk that holds the log has only ${Math.floor(freeBytes / 1e6)} MB left. Free some space.`;
  }
}
