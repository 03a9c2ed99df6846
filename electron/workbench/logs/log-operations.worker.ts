import { parentPort } from 'node:worker_threads';
import { BenchError, toProblem } from '@shared/errors';
import type { Answer, Order } from './log-thread';
import { operations, type Progress } from './operations';

const PROGRESS_STEP = 0.002;

const answer = (message: Answer): void => parentPort?.postMessage(message);

parentPort?.on('message', async ({ name, path, input, cancelled }: Order) => {
  let reported = -1;
  const progress: Progress = (fraction) => {
    if (Atomics.load(cancelled, 0)) throw new BenchError('cancelled', 'Cancelled.');
    if (fraction - reported >= PROGRESS_STEP) answer({ fraction: (reported = fraction) });
  };
  try {
    const operation = operations[name] as (path: string, input: unknown, progress: Progress) => unknown;
    answer({ result: await operation(path, input, progress) });
  } catch (error) {
    answer({ problem: toProblem(error) });
  }
});
