// Never open a log with node:fs while this process may be writing it: on POSIX, closing any descriptor of a file
// drops all the locks that the process holds on it.
import { accessSync, constants, existsSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BenchError } from '@shared/errors';
import type { LogClock } from '@shared/log-file';
import { Blocks } from './blocks';
import { Database } from './database';
import { notALog } from './errors';
import { Catalogue } from './kinds';
import { APPLICATION_ID, FORMAT_VERSION, migrate } from './schema';

const BUSY_TIMEOUT_MS = 5000;

export interface LogDescription {
  name: string;
  notes?: string;
  clock?: LogClock;
}

/** Without links, so that every name of a log leads to one lock. The file need not exist. */
export function realPathOf(path: string): string {
  return existsSync(path) ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
}

function urlOf(path: string, query: string): URL {
  return new URL(`${pathToFileURL(path).href}?${query}`);
}

/** Refuses all but a log that this version can read, and neither changes the file nor puts another beside it. */
export function checkIsLog(realPath: string): void {
  if (!statSync(realPath).isFile()) throw notALog(realPath);
  accessSync(realPath, constants.R_OK);
  const query = existsSync(`${realPath}-wal`) ? 'mode=ro' : 'immutable=1';
  const database = new Database(urlOf(realPath, query), { readOnly: true, timeout: BUSY_TIMEOUT_MS });
  try {
    if (database.pragma('application_id') !== APPLICATION_ID) throw notALog(realPath);
    if (Number(database.pragma('user_version')) > FORMAT_VERSION)
      throw new BenchError('unsupported', `${realPath} was written by a newer Benchlog. Update Benchlog to open it.`);
  } finally {
    database.close();
  }
}

/** A quick look for damage before writing: the catalogue and the last readings must make sense. */
export function checkEnds(database: Database): void {
  const catalogue = new Catalogue(database);
  const blocks = new Blocks(database);
  for (const block of blocks.fromRow(Math.max(0, blocks.count - 1)))
    for (const id of block.kindIds) catalogue.kindWithId(id);
}

/** Also for readers, since only a connection that may write removes the side files. It never creates the file. */
export function openLog(realPath: string): Database {
  statSync(realPath);
  const database = new Database(urlOf(realPath, 'mode=rw'), { timeout: BUSY_TIMEOUT_MS });
  try {
    // macOS flushes the drive's cache only with fullfsync.
    database.run('PRAGMA synchronous = FULL; PRAGMA fullfsync = ON');
    migrate(database);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

export function checkCanCreate(path: string, replace = false): void {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) throw new BenchError('bad-input', `${path} is a folder or device. Name a file.`);
  if (existing && !replace)
    throw new BenchError('exists', `${path} exists already. Choose another name, or add --force to replace it.`);
}

/** Puts a closed log in place of any file of that name. The caller holds the lock. */
export function moveLog(draftPath: string, realPath: string): void {
  for (const side of ['wal', 'shm', 'journal']) rmSync(`${realPath}-${side}`, { force: true });
  renameSync(draftPath, realPath);
}

/** The log appears whole or not at all, in place of any file of that name. The caller holds the lock. */
export function createLog(realPath: string, { name, notes = '', clock = 'utc' }: LogDescription): void {
  const draftPath = `${realPath}-new`;
  rmSync(draftPath, { force: true });
  const draft = new Database(draftPath);
  try {
    draft.run('PRAGMA journal_mode = MEMORY; PRAGMA fullfsync = ON');
    migrate(draft);
    draft.run('INSERT INTO log VALUES (?, ?, ?, ?, 0)', name, notes, clock, Date.now());
    draft.close();
    moveLog(draftPath, realPath);
  } finally {
    draft.close();
    rmSync(draftPath, { force: true });
  }
}

// Changing the mode rewrites a few bytes of the header, which needs no journal. With one, a crash just then would
// leave a file that read-only programs cannot open.

export function enterWriteAheadMode(database: Database): void {
  if (database.pragma('journal_mode') !== 'wal') database.run('PRAGMA journal_mode = MEMORY');
  database.run('PRAGMA journal_mode = WAL; PRAGMA journal_size_limit = 8000000');
  if (database.pragma('journal_mode') !== 'wal')
    throw new BenchError('disk', 'This disk does not support a log that is safe from crashes. Use a local disk.');
}

/** The last thing before closing. Leaves the log as one file that also opens from a read-only disk. */
export function leaveWriteAheadMode(database: Database): void {
  try {
    database.run('PRAGMA busy_timeout = 0; PRAGMA wal_checkpoint(TRUNCATE); PRAGMA journal_mode = MEMORY');
  } catch {
    // Someone is still reading, or the disk is full. The side files stay valid, and the next reader tries again.
  }
}
