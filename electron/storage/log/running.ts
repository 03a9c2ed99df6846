// The readings that stand for the intervals under way. Each commit replaces them, and they join the log only if its
// writer never gets to end those intervals. The table exists only while there are any.
import type { Reading } from '@shared/reading';
import type { Database } from './database';

export const NONE_RUNNING = '[]';

export function hasRunning(database: Database): boolean {
  return database.select('name', `FROM sqlite_schema WHERE name = 'running'`).length > 0;
}

export function loadRunning(database: Database): Reading[] {
  const [row] = hasRunning(database) ? database.select<{ readings: string }>('readings', 'FROM running') : [];
  return JSON.parse(row?.readings ?? NONE_RUNNING) as Reading[];
}

export function storeRunning(database: Database, readingsJson: string): void {
  if (readingsJson === NONE_RUNNING) return database.run('DROP TABLE IF EXISTS running');
  database.run(
    'CREATE TABLE IF NOT EXISTS running (readings TEXT NOT NULL); REPLACE INTO running (rowid, readings) VALUES (1, ?)',
    readingsJson,
  );
}
