import { Worker } from 'node:worker_threads';
import { BenchError, messageOf, type Problem } from '@shared/errors';
import { workerPath } from '../../runtime/bundle';
import type { Jobs, Progress } from './jobs';

export type Report = { fraction: number } | { result: unknown } | { problem: Problem };

/** How long a cancelled job has to remove what it was writing. */
const GRACE_MS = 1000;

/** Runs a job in a new thread, and settles when that has ended. */
export function runJob<Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  { signal, onProgress }: Partial<Progress> = {},
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  if (signal?.aborted) return Promise.reject(signal.reason);
  const worker = new Worker(workerPath('signals'), { workerData: { name, input } });
  let outcome: Report = { problem: { code: 'internal', message: 'The work on the capture ended without a result.' } };
  let grace: NodeJS.Timeout | undefined;
  const cancel = (): void => {
    worker.postMessage('cancel');
    grace = setTimeout(() => void worker.terminate(), GRACE_MS);
  };
  signal?.addEventListener('abort', cancel);
  worker.on('message', (report: Report) => {
    if ('fraction' in report) return onProgress?.(report.fraction);
    outcome = report;
    void worker.terminate();
  });
  worker.on('error', (error) => (outcome = { problem: { code: 'internal', message: messageOf(error) } }));
  return new Promise((resolve, reject) => {
    worker.on('exit', () => {
      clearTimeout(grace);
      signal?.removeEventListener('abort', cancel);
      if (signal?.aborted) reject(signal.reason);
      else if ('problem' in outcome) reject(new BenchError(outcome.problem.code, outcome.problem.message));
      else if ('result' in outcome) resolve(outcome.result as Awaited<ReturnType<Jobs[Name]>>);
    });
  });
}
