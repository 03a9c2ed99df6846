import { open, rename, rm } from 'node:fs/promises';
import { explainFileError } from '../../runtime/files';
import type { CsvDialect } from './csv-dialect';
import { csvChunks } from './csv-table';
import type { Chunk, Table } from './table';
import { xlsxChunks } from './xlsx-table';

/** Replaces `path` only once all is written, so a failure or a cancellation leaves what was there. */
export async function saveChunks(path: string, chunks: Iterable<Chunk>, signal?: AbortSignal): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  try {
    const file = await open(draft, 'w');
    // Each chunk is made while the one before is being written.
    let writing: Promise<unknown> = Promise.resolve();
    try {
      for (const chunk of chunks) {
        await writing;
        signal?.throwIfAborted();
        writing = file.appendFile(chunk);
      }
      await writing;
      // Otherwise a power cut could leave an empty file in place of the old one.
      await file.sync();
    } finally {
      await writing.catch(() => {});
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
