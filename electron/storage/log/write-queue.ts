import { BenchError, toProblem, type Problem } from '@shared/errors';
import type { Reading } from '@shared/reading';
import { sleep, withDeadline } from '../../runtime/waiting';
import { BatchBuilder, type Batch, type LogEntry } from './batch';
import type { LogProgress } from './live-log';
import type { LogTarget } from './target';
import { WriterThread } from './writer-thread';

/** From an entry to the end of its commit. The rest of the promised second is for a commit slower than the last. */
const ON_DISK_WITHIN_MS = 600;
/** Between rounds while nothing comes, or the disk fails. */
const IDLE_INTERVAL_MS = 1000;
const SLOW_DISK_MS = 5000;
const CLOSE_TIMEOUT_MS = 60_000;
/** Continuing checks the whole file first. */
const OPEN_TIMEOUT_MS = 300_000;
export const BATCH_ENTRIES = 8192;
const BATCHES_AT_ONCE = 16;
/** About 100 MB. */
const WAITING_READINGS_LIMIT = 3_000_000;

export interface WriteHooks {
  /** No file is made or changed until this is fulfilled. */
  mayOpen?: Promise<void>;
  /** The intervals under way, as if they ended now. */
  running?(): Reading[];
  /** Called after every attempt to write. */
  changed?(): void;
}

/** Holds entries until the disk has them, and keeps trying while it fails. */
export class WriteQueue {
  progress: LogProgress;
  /** Why entries are not reaching the disk. */
  alarm: Problem | undefined;
  /** Nothing was found that would keep the file from being opened. */
  readonly checked: Promise<unknown>;
  readonly opened: Promise<void>;

  private readonly thread = new WriterThread();
  private readonly running: Promise<void>;
  private builder = new BatchBuilder();
  private batchCount = 0;
  private waitingReadings = 0;
  private closing = false;
  private wake = new AbortController();
  private deadline: NodeJS.Timeout | undefined;
  private lastRoundMs = 0;
  private readonly afterNextRound: (() => void)[] = [];

  constructor(
    private readonly target: LogTarget,
    private readonly hooks: WriteHooks = {},
    /** Those that another queue could not write. */
    private readonly batches: Batch[] = [],
  ) {
    this.batchCount = batches.at(-1)?.number ?? 0;
    this.progress = { name: target.name ?? target.defaultName, count: 0, sizeBytes: 0, freeBytes: Infinity };
    const ask = (type: 'check' | 'open'): Promise<LogProgress> =>
      withDeadline(this.thread.ask({ type, target }), OPEN_TIMEOUT_MS, () => this.silence());
    this.checked = ask('check');
    this.opened = Promise.all([this.checked, hooks.mayOpen]).then(async () => {
      this.progress = await ask('open');
    });
    this.running = this.opened.then(
      () => this.run(),
      () => this.thread.end(),
    );
  }

  /** The disk has failed for so long that no more readings should be pushed. */
  get isFull(): boolean {
    return this.alarm !== undefined && this.waitingReadings >= WAITING_READINGS_LIMIT;
  }

  /** While the disk works but is far behind: settles when it has had a turn. */
  backlog(): Promise<void> | undefined {
    return !this.alarm && this.waitingReadings > BATCH_ENTRIES * BATCHES_AT_ONCE ? this.flush() : undefined;
  }

  push(entry: LogEntry): void {
    this.builder.add(entry);
    this.commitSoon();
    if (this.builder.size < BATCH_ENTRIES) return;
    this.endBatch();
    this.hurry();
  }

  /** For a change in the intervals under way. The time runs from the oldest change, so slow meters share a commit. */
  commitSoon(): void {
    this.deadline ??= setTimeout(() => this.hurry(), Math.max(0, ON_DISK_WITHIN_MS - this.lastRoundMs)).unref();
  }

  /** Writes without waiting for the next commit. It also returns when that fails, or takes long; see `alarm`. */
  async flush(): Promise<void> {
    const done = new Promise<void>((resolve) => this.afterNextRound.push(resolve));
    this.wake.abort();
    await withDeadline(done, SLOW_DISK_MS, () => this.silence()).catch(() => {});
  }

  /** Gives the batches that could not be written; `alarm` says why. */
  async close(): Promise<Batch[]> {
    this.closing = true;
    this.endBatch();
    this.wake.abort();
    const finish = async (): Promise<void> => {
      await this.running;
      await this.opened;
      await this.thread.ask({ type: 'close', complete: this.batches.length === 0 });
    };
    try {
      await withDeadline(finish(), CLOSE_TIMEOUT_MS, () => this.silence());
    } catch (error) {
      this.alarm = toProblem(error);
    }
    this.thread.end();
    return this.batches.splice(0);
  }

  private hurry(): void {
    if (!this.alarm) this.wake.abort();
  }

  private endBatch(): void {
    const batch = this.builder.build(++this.batchCount, this.hooks.running?.());
    this.batches.push(batch);
    this.waitingReadings += batch.readingCount;
    this.builder = new BatchBuilder();
  }

  private async run(): Promise<void> {
    for (let last = false; !last;) {
      last = this.closing;
      const startedMs = performance.now();
      const waiters = this.afterNextRound.splice(0);
      this.wake = new AbortController();
      clearTimeout(this.deadline);
      this.deadline = undefined;
      await this.writeAll();
      this.lastRoundMs = performance.now() - startedMs;
      this.hooks.changed?.();
      for (const resolve of waiters) resolve();
      if (!this.closing)
        await sleep(Math.max(0, IDLE_INTERVAL_MS - this.lastRoundMs), this.wake.signal).catch(() => {});
    }
  }

  private async writeAll(): Promise<void> {
    if (this.alarm && !(await this.write(1))) return;
    // Even an empty batch is sent: it writes nothing, but notices a disk that has gone.
    this.endBatch();
    const lastNumber = this.batchCount;
    while ((this.batches[0]?.number ?? Infinity) <= lastNumber) if (!(await this.write(BATCHES_AT_ONCE))) return;
  }

  private async write(batchCount: number): Promise<boolean> {
    const slow = setTimeout(() => {
      this.alarm = toProblem(this.silence());
      this.hooks.changed?.();
    }, SLOW_DISK_MS);
    try {
      const batches = this.batches.slice(0, batchCount);
      const { problem, storedNumber, ...progress } = await this.thread.ask({ type: 'write', batches });
      while ((this.batches[0]?.number ?? Infinity) <= (storedNumber ?? 0))
        this.waitingReadings -= this.batches.shift()?.readingCount ?? 0;
      this.progress = progress;
      this.alarm = problem;
    } catch (error) {
      this.alarm = toProblem(error);
    }
    clearTimeout(slow);
    return !this.alarm;
  }

  private silence(): BenchError {
    return new BenchError('disk', `The disk that holds ${this.target.path} does not answer. Check its connection.`);
  }
}
