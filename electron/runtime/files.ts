import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { BenchError, messageOf, systemCodeOf } from '@shared/errors';

/** Says what went wrong with a file, and what to do about it. */
export function explainFileError(error: unknown, path: string): BenchError {
  if (error instanceof BenchError) return error;
  switch (systemCodeOf(error)) {
    case 'ENOENT':
    case 'ENOTDIR':
      return new BenchError('not-found', `${path} or its folder does not exist. Check the path.`);
    case 'EEXIST':
      return new BenchError('exists', `${path} exists already. Choose another name, or add --force to replace it.`);
    case 'EISDIR':
      return new BenchError('bad-input', `${path} is a folder. Name a file.`);
    case 'EACCES':
    case 'EPERM':
    case 'EROFS':
      return new BenchError('permission-denied', `No permission to use ${path}. Check its rights, or choose another.`);
    case 'EBUSY':
      return new BenchError('busy', `${path} is open in another program. Close it there.`);
    case 'ENOSPC':
    case 'EDQUOT':
      return new BenchError('disk', `The disk that holds ${path} is full. Free some space.`);
    default:
      return new BenchError('disk', `Cannot use ${path}: ${messageOf(error)}.`);
  }
}

/** After a crash, the file holds either the old content or the new. */
export function replaceFile(path: string, content: string | Uint8Array): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    const draft = `${path}.${process.pid}.tmp`;
    const file = openSync(draft, 'w', 0o600);
    try {
      writeFileSync(file, content);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(draft, path);
  } catch (error) {
    throw explainFileError(error, path);
  }
}
