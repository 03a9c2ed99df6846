import type { TaskStatus } from '@shared/api/tasks';
import { BenchError } from '@shared/errors';
import { Listeners } from '../../runtime/listeners';
import { throttle } from '../../runtime/waiting';

const UPDATE_MS = 200;
/** A rate from less time than this is mostly chance. */
const ESTIMATE_AFTER_MS = 1000;

export interface Task {
  readonly id: number;
  /** Aborts with the code `cancelled`. */
  readonly signal: AbortSignal;
  /** The time left is worked out from the progress since the first call, so resumed work may start above 0. */
  progress(done: number, total: number): void;
}

interface Running {
  status: TaskStatus;
  controller: AbortController;
  finished?: Promise<unknown>;
}

/** Long work, with progress, time left and cancellation. */
export class Tasks {
  readonly changed = new Listeners<[TaskStatus[]]>();
  private readonly running = new Map<number, Running>();
  private readonly updates = throttle(UPDATE_MS, () => this.changed.emit(this.list()));
  private lastId = 0;

  list(): TaskStatus[] {
    return [...this.running.values()].map(({ status }) => ({ ...status }));
  }

  async run<T>(label: string, work: (task: Task) => Promise<T>): Promise<T> {
    const status: TaskStatus = { id: ++this.lastId, label };
    const entry: Running = { status, controller: new AbortController() };
    let start: { atMs: number; done: number } | undefined;
    const progress = (done: number, total: number): void => {
      start ??= { atMs: performance.now(), done };
      const elapsedMs = performance.now() - start.atMs;
      status.fraction = total > 0 ? Math.min(1, done / total) : undefined;
      if (elapsedMs >= ESTIMATE_AFTER_MS && done > start.done) {
        status.leftMs = Math.max(0, ((total - done) * elapsedMs) / (done - start.done));
      }
      this.updates.trigger();
    };
    this.running.set(status.id, entry);
    this.changed.emit(this.list());
    try {
      const result = work({ id: status.id, signal: entry.controller.signal, progress });
      entry.finished = result;
      return await result;
    } finally {
      this.running.delete(status.id);
      this.changed.emit(this.list());
    }
  }

  cancel(id: number): void {
    this.running.get(id)?.controller.abort(new BenchError('cancelled', 'Cancelled.'));
  }

  /** Resolves when each has cleaned up. */
  async cancelAll(): Promise<void> {
    const entries = [...this.running.values()];
    entries.forEach(({ status }) => this.cancel(status.id));
    await Promise.allSettled(entries.map(({ finished }) => finished));
  }
}
