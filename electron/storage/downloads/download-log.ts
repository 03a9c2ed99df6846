import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { workerPath } from '../../runtime/bundle';

export interface LogOrder {
  journalPath: string;
  path: string;
  name: string;
  instrument: string;
}

/** The log appears under its name only once it is whole. */
export async function writeDownloadLog(order: LogOrder): Promise<void> {
  await once(new Worker(workerPath('download-log'), { workerData: order }), 'exit');
}
