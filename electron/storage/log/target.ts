import { accessSync, constants, existsSync } from 'node:fs';
import { dirname } from 'node:path';
import { BenchError } from '@shared/errors';
import type { LogInfo } from '@shared/log-file';
import { formatLocalTime } from '@shared/time';
import { explaining } from './errors';
import { checkCanCreate, realPathOf } from './file';
import { lockLog } from './lock';
import { LogReader } from './reader';
import { LogWriter } from './writer';

export interface LogTarget {
  path: string;
  ifExists: 'refuse' | 'replace' | 'continue';
  /** For a new log that is given no name. */
  defaultName: string;
  name?: string;
  notes?: string;
  nowMs: number;
  /** An instrument takes the place of the one of its name in the log, for when ids differ from run to run. */
  matchNames?: boolean;
}

export const isContinued = ({ ifExists, path }: LogTarget): boolean => ifExists === 'continue' && existsSync(path);

function checkCanContinue({ clock, extent }: LogInfo, { path, nowMs }: LogTarget): void {
  if (clock !== 'utc')
    throw new BenchError('refused', `The times in ${path} have no zone, so it cannot go on. Start a new log.`);
  if (extent && extent.toMs > nowMs) {
    const cause = `${path} ends at ${formatLocalTime(extent.toMs)}, which is in the future`;
    throw new BenchError('refused', `${cause}. Check the computer's clock, or start a new log.`);
  }
}

function refuseExisting(path: string): BenchError {
  let advice = 'Choose another name, or add --force to replace it.';
  try {
    const state = new LogReader(path).info().finished ? '' : 'Its logging was interrupted. ';
    advice = `${state}Add --continue to go on with it or --force to replace it, or choose another name.`;
  } catch {
    // Not a log that could be continued.
  }
  return new BenchError('exists', `${path} exists already. ${advice}`);
}

/** Finds most of what would make `openTarget` fail, and makes or replaces no log. */
export function checkTarget(target: LogTarget): void {
  const { path, ifExists } = target;
  explaining(path, () => {
    const realPath = realPathOf(path);
    accessSync(dirname(realPath), constants.W_OK);
    checkCanCreate(path, true);
    lockLog(realPath)();
  });
  if (isContinued(target)) checkCanContinue(new LogReader(path).info(), target);
  else if (ifExists === 'refuse' && existsSync(path)) throw refuseExisting(path);
}

export function openTarget(target: LogTarget): LogWriter {
  const { path, ifExists, name, notes } = target;
  if (!isContinued(target))
    return LogWriter.create(path, { name: name ?? target.defaultName, notes, replace: ifExists === 'replace' });
  const before = new LogReader(path).info();
  const writer = LogWriter.continue(path, () => checkCanContinue(before, target));
  const reason = before.finished ? 'Logging was stopped.' : 'Logging was interrupted.';
  writer.endRunning();
  for (const { id, name: instrument } of before.instruments) {
    const timeMs = Math.max(...before.series.filter((s) => s.instrumentId === id).map((series) => series.toMs));
    writer.addGap({ timeMs, instrumentId: id, instrument, reason });
  }
  writer.edit({ type: 'describe', name, notes });
  return writer;
}
