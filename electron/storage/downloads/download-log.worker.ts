// Turns a finished download into a log for the Logs view. A log's commit blocks, so this has a thread of its own.
import { renameSync, rmSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { LogWriter } from '../log/writer';
import type { LogOrder } from './download-log';
import { Journal } from './journal';
import { readingsOf } from './readings';

const { journalPath, path, name, instrument } = workerData as LogOrder;
const draft = `${path}.${process.pid}.tmp`;
try {
  const writer = LogWriter.create(draft, { name, clock: 'meter', replace: true });
  try {
    // One commit, because only that sorts the samples of a meter whose clock was set back.
    for (const chunk of new Journal(journalPath).chunks()) writer.append(readingsOf(chunk, instrument));
  } finally {
    writer.close();
  }
  renameSync(draft, path);
} finally {
  rmSync(draft, { force: true });
}
