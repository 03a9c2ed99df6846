import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { BenchError } from '@shared/errors';
import { Database } from '../log/database';
import { explainLogError } from '../log/errors';

/** "BNot" */
const APPLICATION_ID = 0x424e6f74;
const BUSY_TIMEOUT_MS = 1000;

/** Entry N takes a file from version N to N + 1. Add entries; never change one that has shipped. */
const MIGRATIONS = [
  `CREATE TABLE sheets (
     id INTEGER PRIMARY KEY, name TEXT NOT NULL, next_label TEXT NOT NULL, sorting TEXT,
     deleted INTEGER NOT NULL DEFAULT 0);
   CREATE TABLE entries (
     id INTEGER PRIMARY KEY, sheet_id INTEGER NOT NULL REFERENCES sheets, label TEXT NOT NULL,
     note TEXT NOT NULL DEFAULT '', time_ms INTEGER NOT NULL, meter_clock INTEGER NOT NULL,
     instrument TEXT NOT NULL, measurements TEXT NOT NULL, deleted INTEGER NOT NULL DEFAULT 0);
   CREATE INDEX entries_by_sheet ON entries (sheet_id, deleted);`,
];

function notANotebook(path: string): BenchError {
  return new BenchError('unrecognised', `${path} is not a Benchlog notebook. Move it away to start a new one.`);
}

export function explainNotebookError(error: unknown, path: string): BenchError {
  const explained = explainLogError(error, path);
  return explained.code === 'unrecognised' ? notANotebook(path) : explained;
}

function migrate(database: Database, path: string): void {
  const empty = database.select('name', 'FROM sqlite_schema').length === 0;
  if (!empty && database.pragma('application_id') !== APPLICATION_ID) throw notANotebook(path);
  const version = Number(database.pragma('user_version'));
  if (version > MIGRATIONS.length) {
    throw new BenchError('unsupported', `${path} was written by a newer Benchlog. Update Benchlog to open it.`);
  }
  if (version === MIGRATIONS.length) return;
  for (const migration of MIGRATIONS.slice(version)) database.run(migration);
  database.run(`PRAGMA application_id = ${APPLICATION_ID}; PRAGMA user_version = ${MIGRATIONS.length}`);
}

/** Creates the file if there is none. With a rollback journal, it is one whole file between any two changes. */
export function openNotebookFile(path: string): Database {
  let database: Database | undefined;
  try {
    mkdirSync(dirname(path), { recursive: true });
    const opened = (database = new Database(path, { timeout: BUSY_TIMEOUT_MS }));
    opened.run('PRAGMA synchronous = EXTRA; PRAGMA fullfsync = ON');
    opened.transaction('DEFERRED', () => migrate(opened, path));
    return opened;
  } catch (error) {
    database?.close();
    throw explainNotebookError(error, path);
  }
}
