import { mkdirSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { rm } from 'node:fs/promises';
import type { Batch } from '../../storage/log/batch';
import { WriteQueue } from '../../storage/log/write-queue';
import type { Folders } from '../folders';
import { freeLogPath } from './log-path';

/** Saves what a log's own disk would not take in the first folder that does. Gives the new file, if any did. */
export async function rescue(batches: readonly Batch[], name: string, folders: Folders): Promise<string | undefined> {
  const defaultName = `${name} (rescued)`;
  for (const folder of [folders.library, folders.data, tmpdir()]) {
    try {
      mkdirSync(folder, { recursive: true });
      const path = freeLogPath(folder, defaultName);
      const queue = new WriteQueue({ path, ifExists: 'refuse', defaultName, nowMs: Date.now() }, undefined, [
        ...batches,
      ]);
      await queue.opened;
      if ((await queue.close()).length === 0) return path;
      await Promise.all(['', '-wal', '-shm'].map((side) => rm(path + side, { force: true })));
    } catch {
      // This folder may be on the same disk.
    }
  }
  return undefined;
}
