import { existsSync, rmSync } from 'node:fs';
import { BenchError } from '@shared/errors';
import { Database } from './database';
import { isBusy } from './errors';

/** Long enough for an edit or a reader's tidying to finish. */
const PATIENCE_MS = 500;

/**
 * The right to write a log: SQLite's lock on an empty side file. The system drops it when the process dies, so it
 * never goes stale. `realPath` must be free of links. Returns the function that gives the right up.
 */
export function lockLog(realPath: string, timeout = PATIENCE_MS): () => void {
  const lockPath = `${realPath}-lock`;
  const lock = new Database(lockPath, { timeout });
  try {
    lock.run('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
  } catch (error) {
    lock.close();
    if (!isBusy(error)) throw error;
    throw new BenchError('busy', `${realPath} is being written already. Stop that logging, or choose another file.`);
  }
  return () => {
    lock.close();
    try {
      rmSync(lockPath, { force: true });
    } catch {
      // The disk has gone, or the next writer has the file open. An unlocked file blocks nobody.
    }
  };
}

/** Also clears away the side file of a writer that crashed. */
export function hasWriter(realPath: string): boolean {
  if (!existsSync(`${realPath}-lock`)) return false;
  try {
    lockLog(realPath, 0)();
    return false;
  } catch {
    return true;
  }
}
