import { BenchError, messageOf, systemCodeOf } from '@shared/errors';
import { explainFileError } from '../../runtime/files';

/** The content of a log contradicts itself. */
export class Damage extends Error {}

export class DiskFull extends BenchError {
  constructor(path: string) {
    super('disk', `The disk that holds ${path} is full. Free some space.`);
  }
}

// https://sqlite.org/rescode.html
const SQLITE = { error: 1, busy: 5, readOnly: 8, corrupt: 11, full: 13, cannotOpen: 14, notADatabase: 26 };

function sqliteCodeOf(error: unknown): number | undefined {
  return error instanceof Error && 'errcode' in error ? Number(error.errcode) & 0xff : undefined;
}

export function isBusy(error: unknown): boolean {
  return sqliteCodeOf(error) === SQLITE.busy;
}

export function notALog(path: string): BenchError {
  return new BenchError('unrecognised', `${path} is not a Benchlog log. Choose a file that Benchlog wrote.`);
}

/** Says what went wrong with a log, and what to do about it. */
export function explainLogError(error: unknown, path: string): BenchError {
  const isDamage = error instanceof Damage || error instanceof SyntaxError || systemCodeOf(error)?.startsWith('Z_');
  switch (isDamage ? SQLITE.corrupt : sqliteCodeOf(error)) {
    case SQLITE.notADatabase:
      return notALog(path);
    // Our statements are fixed, so a plain error means that a table or column is missing.
    case SQLITE.error:
    case SQLITE.corrupt:
      return new BenchError('bad-input', `${path} is damaged (${messageOf(error)}). Use a backup or another copy.`);
    case SQLITE.busy:
      return new BenchError('busy', `${path} is open in another program. Close it there.`);
    case SQLITE.full:
      return new DiskFull(path);
    case SQLITE.readOnly:
    case SQLITE.cannotOpen:
      return new BenchError('permission-denied', `Cannot open ${path}. Check its rights and those of its folder.`);
    case undefined:
      return explainFileError(error, path);
    default:
      return new BenchError('disk', `Cannot use ${path} (${messageOf(error)}). Check the disk and its free space.`);
  }
}

export function explaining<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw explainLogError(error, path);
  }
}
