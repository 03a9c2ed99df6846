import { Worker } from 'node:worker_threads';
import { BenchError, messageOf, type Problem } from '@shared/errors';
import { workerPath } from '../../runtime/bundle';
import type { Task } from '../tasks/tasks';
import type { Operations } from './operations';

type Name = keyof Operations;
type Input<N extends Name> = Parameters<Operations[N]>[1];
type Output<N extends Name> = Awaited<ReturnType<Operations[N]>>;

export interface Order {
  name: Name;
  path: string;
  input: unknown;
  /** Shared with the worker, which is too busy to take a message. */
  cancelled: Int32Array;
}

export type Answer = { fraction: number } | { result: unknown } | { problem: Problem };

interface Job extends Omit<Order, 'cancelled'> {
  lane?: string;
  task?: Task;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

const MOST_WAITING = 256;
const MOST_TASKS = 6;
/** A task has no such limit, since it shows progress and can be cancelled. */
const QUERY_TIMEOUT_MS = 120_000;

/** A worker thread that does one operation at a time. It starts with the first. */
export class LogThread {
  private static taskCount = 0;
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(4));
  private readonly waiting: Job[] = [];
  private worker: Worker | undefined;
  private running: Job | undefined;
  private deadline: NodeJS.Timeout | undefined;

  /** Runs one long operation on a thread of its own. */
  static async runTask<N extends Name>(task: Task, name: N, path: string, input: Input<N>): Promise<Output<N>> {
    if (LogThread.taskCount >= MOST_TASKS) {
      throw new BenchError('busy', `${MOST_TASKS} exports and imports are running. Try again when one has finished.`);
    }
    LogThread.taskCount++;
    const thread = new LogThread();
    task.signal.addEventListener('abort', () => Atomics.store(thread.cancelled, 0, 1));
    try {
      return (await thread.enqueue({ name, path, input, task })) as Output<N>;
    } finally {
      LogThread.taskCount--;
      await thread.close();
    }
  }

  run<N extends Name>(name: N, path: string, input: Input<N>): Promise<Output<N>> {
    return this.enqueue({ name, path, input }) as Promise<Output<N>>;
  }

  /** Gives null if a newer request of the same lane comes while this one waits. */
  runNewest<N extends Name>(lane: string, name: N, path: string, input: Input<N>): Promise<Output<N> | null> {
    const older = this.waiting.findIndex((job) => job.lane === lane && job.name === name);
    if (older >= 0) this.waiting.splice(older, 1)[0]?.resolve(null);
    return this.enqueue({ name, path, input, lane }) as Promise<Output<N> | null>;
  }

  async close(): Promise<void> {
    const closed = new BenchError('cancelled', 'Cancelled.');
    this.waiting.splice(0).forEach((job) => job.reject(closed));
    await this.giveUp(closed);
  }

  private enqueue(job: Omit<Job, 'resolve' | 'reject'>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.waiting.length >= MOST_WAITING)
        throw new BenchError('busy', 'Too many requests are waiting. Try again.');
      this.waiting.push({ ...job, resolve, reject });
      this.startNext();
    });
  }

  private startNext(): void {
    if (this.running) return;
    this.running = this.waiting.shift();
    if (!this.running) return;
    const { name, path, input, task } = this.running;
    const timedOut = (): void =>
      void this.giveUp(new BenchError('timeout', `${path} does not answer. Check its disk.`));
    if (!task) this.deadline = setTimeout(timedOut, QUERY_TIMEOUT_MS);
    (this.worker ??= this.startWorker()).postMessage({ name, path, input, cancelled: this.cancelled } satisfies Order);
  }

  private startWorker(): Worker {
    const worker = new Worker(workerPath('log-operations'));
    worker.on('message', (answer: Answer) => {
      if (worker !== this.worker) return;
      if ('fraction' in answer) this.running?.task?.progress(answer.fraction, 1);
      else if ('result' in answer) this.finish()?.resolve(answer.result);
      else this.finish()?.reject(new BenchError(answer.problem.code, answer.problem.message));
    });
    worker.on('error', (error) => {
      if (worker === this.worker)
        void this.giveUp(new BenchError('internal', `Reading the log failed: ${messageOf(error)}`));
    });
    return worker;
  }

  private finish(): Job | undefined {
    const job = this.running;
    clearTimeout(this.deadline);
    this.running = undefined;
    this.startNext();
    return job;
  }

  /** Fails the running job. Those that wait get a new worker. */
  private async giveUp(error: BenchError): Promise<void> {
    const { worker } = this;
    this.worker = undefined;
    this.finish()?.reject(error);
    await worker?.terminate();
  }
}
