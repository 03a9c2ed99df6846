import { parentPort, workerData } from 'node:worker_threads';
import { toProblem } from '@shared/errors';
import { jobs, type Jobs, type Progress } from './jobs';
import type { Report } from './run-job';

const PROGRESS_MS = 50;

async function run({ name, input }: { name: keyof Jobs; input: never }): Promise<void> {
  const report = (message: Report): void => parentPort?.postMessage(message);
  const cancellation = new AbortController();
  parentPort?.once('message', () => cancellation.abort());
  let reportedAtMs = 0;
  const onProgress: Progress['onProgress'] = (fraction) => {
    if (performance.now() - reportedAtMs < PROGRESS_MS) return;
    reportedAtMs = performance.now();
    report({ fraction });
  };
  try {
    report({ result: await jobs[name](input, { signal: cancellation.signal, onProgress }) });
  } catch (error) {
    report({ problem: toProblem(error) });
  }
}

void run(workerData);
