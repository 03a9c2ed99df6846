import { existsSync, renameSync, rmSync, statfsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { BenchError, toProblem, type Problem } from '@shared/errors';
import type { LogInfo } from '@shared/log-file';
import { formatLocalTime } from '@shared/time';
import { visitEntries, type Batch } from './batch';
import { DiskFull, explaining } from './errors';
import { realPathOf } from './file';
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

export interface LogProgress {
  name: string;
  count: number;
  sizeBytes: number;
  freeBytes: number;
  /** The last batch that is on disk. */
  storedNumber?: number;
  /** Why the next one is not. */
  problem?: Problem;
}

function identityOf(path: string): string | undefined {
  const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
  return stats && `${stats.dev}:${stats.ino}`;
}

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

function openWriter(target: LogTarget): LogWriter {
  const { path, ifExists, name, notes } = target;
  if (ifExists !== 'continue' || !existsSync(path)) {
    try {
      return LogWriter.create(path, { name: name ?? target.defaultName, notes, replace: ifExists === 'replace' });
    } catch (error) {
      throw error instanceof BenchError && error.code === 'exists' ? refuseExisting(path) : error;
    }
  }
  const before = new LogReader(path).info();
  // A log that is being written ends in the future too, and then its lock has the better message.
  const writer = LogWriter.continue(path, () => checkCanContinue(before, target));
  const reason = before.finished ? 'Logging was stopped.' : 'Logging was interrupted.';
  for (const { id, name: instrument } of before.instruments) {
    const timeMs = Math.max(...before.series.filter((s) => s.instrumentId === id).map((series) => series.toMs));
    writer.addGap({ timeMs, instrumentId: id, instrument, reason });
  }
  writer.edit({ type: 'describe', name, notes });
  return writer;
}

/** A log being written for weeks, on a disk that may fill up, vanish and return. It blocks: see `WriterThread`. */
export class LiveLog {
  private readonly path: string;
  private readonly createdMs: number;
  private writer: LogWriter | undefined;
  private fileIdentity: string | undefined;
  private folderIdentity: string | undefined;
  private name: string;
  private count: number;
  private sizeBytes = 0;
  private storedNumber = 0;
  private readonly idsByName = new Map<string, string>();
  /** The last batch that the writer has been given, and how many of the readings given are not committed. */
  private held = { number: 0, readingCount: 0 };

  constructor(target: LogTarget) {
    const writer = openWriter(target);
    try {
      writer.commit();
      this.path = realPathOf(target.path);
      const info = new LogReader(this.path).info();
      ({ name: this.name, count: this.count, createdMs: this.createdMs } = info);
      if (target.matchNames) for (const { id, name } of info.instruments) this.idsByName.set(name, id);
      this.adopt(writer);
    } catch (error) {
      writer.abandon();
      throw error;
    }
  }

  /** One commit for all, so that a slow disk catches up. After a failure, give the batches again from the first. */
  write(batches: readonly Batch[]): LogProgress {
    try {
      explaining(this.path, () => this.commit(batches));
      return this.progress();
    } catch (error) {
      // After any other fault the open file may be dead, even though its name is back.
      if (!(error instanceof DiskFull)) this.letGo();
      return { ...this.progress(), problem: toProblem(error) };
    }
  }

  progress(): LogProgress {
    const { path, name, count, storedNumber } = this;
    try {
      this.sizeBytes = this.writer?.sizeBytes ?? this.sizeBytes;
      const { bavail, bsize } = statfsSync(dirname(path));
      return { name, count, storedNumber, sizeBytes: this.sizeBytes, freeBytes: bavail * bsize };
    } catch {
      // Some network disks do not tell. A disk that has just gone shows at the next write.
      return { name, count, storedNumber, sizeBytes: this.sizeBytes, freeBytes: Infinity };
    }
  }

  /** A log that lacks readings stays marked as unfinished. */
  close(complete: boolean): void {
    if (complete) this.writer?.close();
    else this.letGo();
  }

  private commit(batches: readonly Batch[]): void {
    // Writing to a file that has lost its name succeeds, and the data is gone when it is closed.
    if (this.writer && identityOf(this.path) !== this.fileIdentity) this.leaveLostFile(this.writer);
    const writer = this.writer ?? this.reopen();
    for (const batch of batches) if (batch.number > this.held.number) this.give(writer, batch);
    writer.commit();
    this.count += this.held.readingCount;
    this.held.readingCount = 0;
    this.storedNumber = this.held.number;
  }

  private give(writer: LogWriter, batch: Batch): void {
    for (const model of batch.models) {
      if ('instrument' in model) model.instrumentId = this.idsByName.get(model.instrument) ?? model.instrumentId;
      else if (model.type === 'describe') this.name = model.name ?? this.name;
    }
    visitEntries(batch, (entry) => {
      if ('channel' in entry) writer.append([entry]);
      else if ('reason' in entry) writer.addGap(entry);
      else writer.edit(entry);
    });
    this.held = { number: batch.number, readingCount: this.held.readingCount + batch.readingCount };
  }

  /** Puts the file back if only it was deleted or moved, and its folder is still there. */
  private leaveLostFile(writer: LogWriter): void {
    if (existsSync(this.path) || identityOf(dirname(this.path)) !== this.folderIdentity) return this.letGo();
    const draftPath = `${this.path}-new`;
    rmSync(draftPath, { force: true });
    writer.copyTo(draftPath);
    this.letGo();
    renameSync(draftPath, this.path);
  }

  private reopen(): LogWriter {
    if (!existsSync(this.path))
      throw new BenchError('disk', `${this.path} has vanished. Reconnect its disk, or put its folder back.`);
    const { createdMs, count } = new LogReader(this.path).info();
    if (createdMs !== this.createdMs)
      throw new BenchError('disk', `${this.path} has been replaced by another log. Put the first one back.`);
    const writer = LogWriter.continue(this.path);
    // A commit can reach the disk and still report a failure. Its batches must not be stored twice.
    const isStored = this.held.readingCount > 0 && count === this.count + this.held.readingCount;
    this.held = { number: isStored ? this.held.number : this.storedNumber, readingCount: 0 };
    this.count = count;
    this.adopt(writer);
    return writer;
  }

  private adopt(writer: LogWriter): void {
    this.writer = writer;
    this.fileIdentity = identityOf(this.path);
    this.folderIdentity = identityOf(dirname(this.path));
  }

  private letGo(): void {
    this.writer?.abandon();
    this.writer = undefined;
  }
}
