import { Worker } from 'node:worker_threads';
import { BenchError, messageOf, type Problem } from '@shared/errors';
import { workerPath } from '../../runtime/bundle';
import type { Batch } from './batch';
import type { LogProgress } from './live-log';
import type { LogTarget } from './target';

export type WriterRequest =
  | { type: 'check' | 'open'; target: LogTarget }
  | { type: 'write'; batches: Batch[] }
  | { type: 'close'; complete: boolean };

export type WriterReply = { progress: LogProgress } | { problem: Problem };

/** A `LiveLog` on a thread of its own, so that waiting for the disk never delays a meter. */
export class WriterThread {
  // The small nursery keeps the thread's memory level from the first minute on.
  private readonly worker = new Worker(workerPath('log-writer'), { resourceLimits: { maxYoungGenerationSizeMb: 12 } });
  private readonly waiting: ((reply: WriterReply) => void)[] = [];
  private death: Problem | undefined;

  constructor() {
    this.worker.on('message', (reply: WriterReply) => this.waiting.shift()?.(reply));
    this.worker.on('error', (error) => {
      const message = `The log's writer failed: ${messageOf(error)}. Stop logging and start again.`;
      this.death = { code: 'internal', message };
      for (const answer of this.waiting.splice(0)) answer({ problem: this.death });
    });
  }

  async ask(request: WriterRequest): Promise<LogProgress> {
    const reply = await new Promise<WriterReply>((resolve) => {
      if (this.death) return resolve({ problem: this.death });
      this.waiting.push(resolve);
      this.worker.postMessage(request);
    });
    if ('problem' in reply) throw new BenchError(reply.problem.code, reply.problem.message);
    return reply.progress;
  }

  /** Does not wait, since a thread that hangs on a dead disk never ends. */
  end(): void {
    this.worker.unref();
    void this.worker.terminate();
  }
}
