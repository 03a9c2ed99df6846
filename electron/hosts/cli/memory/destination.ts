import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { formatOfPath } from '../../../formats/registry';
import { saveChunks } from '../../../formats/tables/save';
import type { Chunk } from '../../../formats/tables/table';
import { explainFileError } from '../../../runtime/files';
import { listingEncoder, type Listing } from '../../../workbench/memory/tables';
import type { OutputOptions } from '../options';
import { Output } from '../output';
import { formatTable } from '../table';

/** Gives the file, or null for standard output or a device. */
export type Destination = (chunks: Iterable<Chunk>, signal?: AbortSignal) => Promise<string | null>;

/** Refuses what cannot be written before the meter is read, which may take hours. A file appears only once it is whole. */
export function destinationOf(options: OutputOptions): Destination {
  const output = new Output(options);
  const { outputFile: file = '-' } = options;
  const existing = file === '-' ? undefined : statSync(file, { throwIfNoEntry: false });
  if (file === '-' || (existing && !existing.isFile())) {
    output.open();
    return async (chunks, signal) => {
      for (const chunk of chunks) output.write(chunk);
      output.close();
      // A reader that left early has not got it all.
      await new Promise((resolve) => process.stdout.write('', () => setImmediate(resolve)));
      signal?.throwIfAborted();
      return null;
    };
  }
  const path = existsSync(file) ? realpathSync(file) : resolve(file);
  try {
    accessSync(dirname(path), constants.W_OK);
  } catch (error) {
    throw explainFileError(error, file);
  }
  return (chunks, signal) => saveChunks(path, chunks, signal).then(() => path);
}

/** `forPeople` is printed, aligned, unless `-O` or the file's name asks for another format. */
export function listingPrinter(options: OutputOptions): (listing: Listing, forPeople: string[][]) => Promise<unknown> {
  const format = options.outputFormat ?? formatOfPath(options.outputFile) ?? 'analog';
  const encode = format === 'analog' ? undefined : listingEncoder(format);
  const destination = destinationOf(options);
  return (listing, forPeople) => destination(encode?.(listing) ?? [formatTable(forPeople)]);
}
