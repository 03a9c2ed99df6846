import { existsSync, renameSync, rmSync, statfsSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { BenchError, toProblem, type Problem } from '@shared/errors';
import { visitEntries, type Batch } from './batch';
import { DiskFull, explaining } from './errors';
import { realPathOf } from './file';
import { LogReader } from './reader';
import { openTarget, type LogTarget } from './target';
import { LogWriter } from './writer';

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
  private held = { number: 0, readingCount: 0, runningCount: 0 };

  constructor(target: LogTarget) {
    const writer = openTarget(target);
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
    for (const model of [...batch.models, ...batch.running]) {
      if ('instrument' in model) model.instrumentId = this.idsByName.get(model.instrument) ?? model.instrumentId;
      else if (model.type === 'describe') this.name = model.name ?? this.name;
    }
    visitEntries(batch, (entry) => {
      if ('channel' in entry) writer.append([entry]);
      else if ('reason' in entry) writer.addGap(entry);
      else writer.edit(entry);
    });
    writer.setRunning(JSON.stringify(batch.running));
    this.held = {
      number: batch.number,
      readingCount: this.held.readingCount + batch.readingCount,
      runningCount: batch.running.length,
    };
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
    let count = 0;
    // Read under the lock, or the reader would take the intervals under way for those of a crash and end them.
    const writer = LogWriter.continue(this.path, () => {
      const info = new LogReader(this.path).info();
      if (info.createdMs !== this.createdMs)
        throw new BenchError('disk', `${this.path} has been replaced by another log. Put the first one back.`);
      count = info.count;
    });
    // A commit can reach the disk and still report a failure. Its batches must not be stored twice.
    // Meanwhile another reader may have added the intervals under way.
    const { readingCount, runningCount } = this.held;
    const isStored = readingCount > 0 && [0, runningCount].includes(count - this.count - readingCount);
    this.held = { number: isStored ? this.held.number : this.storedNumber, readingCount: 0, runningCount: 0 };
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
