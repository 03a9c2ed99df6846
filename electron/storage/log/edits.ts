import type { LogEdit } from '@shared/log-file';
import type { Database } from './database';
import { explaining } from './errors';
import { checkEnds, checkIsLog, openLog, realPathOf } from './file';
import { lockLog } from './lock';

export function applyEdit(database: Database, edit: LogEdit): void {
  switch (edit.type) {
    case 'describe': {
      const { name = null, notes = null } = edit;
      return database.run('UPDATE log SET name = coalesce(?, name), notes = coalesce(?, notes)', name, notes);
    }
    case 'add-marker':
      return database.run('INSERT INTO markers (time_ms, text) VALUES (?, ?)', Math.round(edit.timeMs), edit.text);
    case 'change-marker':
      return database.run('UPDATE markers SET text = ? WHERE id = ?', edit.text, edit.id);
    case 'remove-marker':
      return database.run('DELETE FROM markers WHERE id = ?', edit.id);
  }
}

/** Changes a log that nobody is writing; fails with `busy` otherwise. For the active log, use `loggingApi.edit`. */
export function editLog(path: string, edit: LogEdit): void {
  explaining(path, () => {
    const realPath = realPathOf(path);
    checkIsLog(realPath);
    const unlock = lockLog(realPath);
    let database: Database | undefined;
    try {
      database = openLog(realPath);
      checkEnds(database);
      applyEdit(database, edit);
    } finally {
      database?.close();
      unlock();
    }
  });
}
