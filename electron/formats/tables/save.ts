import { open, rename, rm } from 'node:fs/promises';
import { explainFileError } from '../../runtime/files';
import type { CsvDialect } from './csv-dialect';
import { csvChunks } from './csv-table';
import type { Chunk, Table } from './table';
import { xlsxChunks } from './xlsx-table';

/** Syncing along the way overlaps with making the chunks, and leaves little to wait for at the end. */
const SYNC_BYTES = 32 << 20;

/** Replaces `path` only once all is written, so a failure or a cancellation leaves what was there. */
export async function saveChunks(path: string, chunks: Iterable<Chunk>, signal?: AbortSignal): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    const file = await open(draft, 'w');
    // Each chunk is made while the one before is being written.
    let writing: Promise<unknown> = Promise.resolve();
    let syncing = writing;
    let unsyncedBytes = 0;
    try {
      for (const chunk of chunks) {
        await writing;
        signal?.throwIfAborted();
        if ((unsyncedBytes += chunk.length) > SYNC_BYTES) {
          await syncing;
          unsyncedBytes = 0;
          syncing = file.datasync();
          // Its failure is thrown where it is next awaited.
          syncing.catch(() => {});
        }
        writing = file.appendFile(chunk);
      }
      await Promise.all([writing, syncing]);
      // Otherwise a power cut could leave an empty file in place of the old one.
      await file.sync();
    } finally {
      await Promise.allSettled([writing, syncing]);
      await file.close();
    }
    await rename(draft, path);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw signal?.aborted ? signal.reason : explainFileError(error, path);
  }
}

export function saveTable(
  path: string,
  format: 'csv' | 'xlsx',
  table: Table,
  { dialect, signal }: { dialect?: CsvDialect; signal?: AbortSignal } = {},
): Promise<void> {
  return saveChunks(path, format === 'xlsx' ? xlsxChunks([table]) : csvChunks(table, dialect), signal);
}
