import { Worker } from 'node:worker_threads';
import { BenchError, messageOf, type Problem } from '@shared/errors';
import { workerPath } from '../../runtime/bundle';
import { withDeadline } from '../../runtime/waiting';
import type { Operations } from './operations';

type Name = keyof Operations;
type Input<N extends Name> = Parameters<Operations[N]> extends [unknown, ...infer Rest] ? Rest : never;

export interface Order {
  number: number;
  name: Name | 'close';
  input: unknown[];
}

type Outcome = { result: unknown } | { problem: Problem };
export type Answer = Outcome & { number: number };

const TIMEOUT_MS = 60_000;

/** The notebook on a thread of its own, which starts with the first request. Changes are made in the order asked. */
export class NotebookThread {
  private readonly waiting = new Map<number, (outcome: Outcome) => void>();
  private worker: Worker | undefined;
  private orderCount = 0;
  private isClosed = false;

  constructor(private readonly path: string) {}

  async run<N extends Name>(name: N, ...input: Input<N>): Promise<Awaited<ReturnType<Operations[N]>>> {
    if (this.isClosed) throw new BenchError('cancelled', 'Benchlog is closing.');
    return (await this.ask(name, input)) as Awaited<ReturnType<Operations[N]>>;
  }

  /** What was asked before is saved first. */
  async close(): Promise<void> {
    this.isClosed = true;
    const { worker } = this;
    if (!worker) return;
    try {
      await this.ask('close', []);
    } finally {
      worker.unref();
      void worker.terminate();
    }
  }

  private async ask(name: Order['name'], input: unknown[]): Promise<unknown> {
    const number = ++this.orderCount;
    const answered = new Promise<Outcome>((resolve) => this.waiting.set(number, resolve));
    (this.worker ??= this.startWorker()).postMessage({ number, name, input } satisfies Order);
    const silence = (): BenchError => new BenchError('timeout', `${this.path} does not answer. Check its disk.`);
    const outcome = await withDeadline(answered, TIMEOUT_MS, silence).finally(() => this.waiting.delete(number));
    if ('problem' in outcome) throw new BenchError(outcome.problem.code, outcome.problem.message);
    return outcome.result;
  }

  private startWorker(): Worker {
    const worker = new Worker(workerPath('notebook'), { workerData: this.path });
    worker.on('message', (answer: Answer) => this.waiting.get(answer.number)?.(answer));
    worker.on('error', (error) => {
      this.worker = undefined;
      const message = `The notebook failed: ${messageOf(error)}. Try again.`;
      for (const settle of this.waiting.values()) settle({ problem: { code: 'internal', message } });
    });
    return worker;
  }
}
