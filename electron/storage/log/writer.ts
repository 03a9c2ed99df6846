import { accessSync, constants } from 'node:fs';
import { dirname } from 'node:path';
import type { LogEdit } from '@shared/log-file';
import type { Gap, Reading } from '@shared/reading';
import { Blocks, Rows } from './blocks';
import { Continuity } from './continuity';
import type { Database } from './database';
import { applyEdit } from './edits';
import { Encoder } from './encoder';
import { Damage, explaining } from './errors';
import {
  checkCanCreate,
  checkEnds,
  checkIsLog,
  createLog,
  enterWriteAheadMode,
  leaveWriteAheadMode,
  openLog,
  realPathOf,
  type LogDescription,
} from './file';
import { Catalogue, type Kind, type Series } from './kinds';
import { lockLog } from './lock';
import { Pending } from './pending';
import { Pyramid } from './pyramid';
import { loadRunning, NONE_RUNNING, storeRunning } from './running';

/** What one commit adds to a series. */
type Growth = Pick<Series, 'instrument' | 'count' | 'fromMs' | 'toMs'>;

/**
 * The one writer of a log. Nothing reaches the file before `commit`, which blocks until the disk has it: keep it off
 * the thread that reads the meters. Failures are BenchErrors.
 */
export class LogWriter {
  private readonly catalogue: Catalogue;
  private readonly encoder: Encoder;
  private continuity: Continuity;
  private storedKindCount: number;
  private readonly pending = new Pending();
  private edits: LogEdit[] = [];
  private runningJson: string | undefined;
  private storedRunningJson: string | undefined;

  private constructor(
    readonly path: string,
    private readonly database: Database,
    private readonly unlock: () => void,
  ) {
    this.catalogue = new Catalogue(database);
    this.encoder = new Encoder(this.catalogue);
    this.continuity = Continuity.after(this.catalogue.series);
    this.storedKindCount = this.catalogue.kinds.length;
    enterWriteAheadMode(database);
    database.run('UPDATE log SET finished = 0');
  }

  static create(path: string, description: LogDescription & { replace?: boolean }): LogWriter {
    return LogWriter.open(path, (realPath) => {
      checkCanCreate(path, description.replace);
      createLog(realPath, description);
      return openLog(realPath);
    });
  }

  /**
   * Goes on with a log, after checking all of its structure. No line joins the new readings to the old.
   * `approve` runs under the lock, and may throw to leave the file as it is.
   */
  static continue(path: string, approve?: () => void): LogWriter {
    return LogWriter.open(path, (realPath) => {
      checkIsLog(realPath);
      approve?.();
      const database = openLog(realPath);
      try {
        if (database.pragma('quick_check') !== 'ok') throw new Damage('its pages do not fit together');
        checkEnds(database);
        return database;
      } catch (error) {
        database.close();
        throw error;
      }
    });
  }

  private static open(path: string, connect: (realPath: string) => Database): LogWriter {
    return explaining(path, () => {
      const realPath = realPathOf(path);
      accessSync(dirname(realPath), constants.W_OK);
      const unlock = lockLog(realPath);
      let database: Database | undefined;
      try {
        return new LogWriter(path, (database = connect(realPath)), unlock);
      } catch (error) {
        database?.close();
        unlock();
        throw error;
      }
    });
  }

  /** The size that the file will have when it is closed. */
  get sizeBytes(): number {
    return Number(this.database.pragma('page_count')) * Number(this.database.pragma('page_size'));
  }

  /**
   * A commit sorts its readings by time. From one commit to the next, no channel may go back in time; channels may
   * lag behind each other, at the cost of rewriting the log from there on. Times are rounded to milliseconds.
   */
  append(readings: readonly Reading[]): void {
    for (const reading of readings) this.pending.addReading(this.encoder.encode(reading));
  }

  /** The gap lasts until the instrument's next reading. A second one before that is ignored. */
  addGap(gap: Gap): void {
    this.pending.addGap(gap);
  }

  edit(edit: LogEdit): void {
    this.edits.push(edit);
  }

  /** Replaces the readings that stand for the intervals under way. */
  setRunning(readingsJson: string): void {
    this.runningJson = readingsJson;
  }

  /** Ends the intervals that were under way when an earlier writer died. */
  endRunning(): void {
    this.append(explaining(this.path, () => loadRunning(this.database)));
    this.setRunning(NONE_RUNNING);
  }

  /** Writes all or nothing. After a failure everything is still pending, and it can be called again. */
  commit(): void {
    const changedRunning = this.runningJson === this.storedRunningJson ? undefined : this.runningJson;
    if (this.pending.size + this.edits.length === 0 && !changedRunning) return;
    const continuity = this.continuity.copy();
    explaining(this.path, () =>
      this.database.transaction('IMMEDIATE', () => {
        this.storeRows(this.storeGapsAndSeries(continuity));
        for (const kind of this.catalogue.kinds.slice(this.storedKindCount)) this.storeKind(kind);
        for (const edit of this.edits) applyEdit(this.database, edit);
        if (changedRunning) storeRunning(this.database, changedRunning);
      }),
    );
    this.storedRunningJson = this.runningJson;
    this.continuity = continuity;
    this.storedKindCount = this.catalogue.kinds.length;
    this.pending.clear();
    this.edits = [];
  }

  /** Writes what has been committed to a new file. It works even after the log's own file has been deleted. */
  copyTo(path: string): void {
    explaining(path, () => this.database.run('VACUUM INTO ?', path));
  }

  /** Commits, and leaves one finished file. The file is let go even if that fails. */
  close(): void {
    try {
      this.commit();
      explaining(this.path, () => this.database.run('UPDATE log SET finished = 1'));
    } finally {
      this.abandon();
    }
  }

  /** Lets the file go as it was at the last commit. */
  abandon(): void {
    leaveWriteAheadMode(this.database);
    this.database.close();
    this.unlock();
  }

  private storeGapsAndSeries(continuity: Continuity): Rows {
    const { database } = this;
    const openGaps = database.select<Gap>('instrument_id', 'FROM gaps WHERE to_ms IS NULL');
    const away = new Set(openGaps.map((gap) => gap.instrumentId));
    const growths = new Map<Series, Growth>();
    const rows = new Rows(this.pending.size);

    this.pending.visit((timeMs, subject, number, text) => {
      if ('reason' in subject) {
        const { instrumentId, instrument, reason } = subject;
        if (!away.has(instrumentId))
          database.run('INSERT INTO gaps VALUES (?, ?, ?, ?, NULL)', instrumentId, instrument, reason, timeMs);
        away.add(instrumentId);
        continuity.interrupt(instrumentId);
        return;
      }
      const { id, series, instrument } = subject;
      if (away.size > 0 && away.delete(series.instrumentId)) {
        const closeGap = 'UPDATE gaps SET to_ms = max(from_ms, ?) WHERE to_ms IS NULL AND instrument_id = ?';
        database.run(closeGap, timeMs, series.instrumentId);
      }
      rows.add(timeMs, continuity.advance(timeMs, subject) ? id : -id, number, text);

      let growth = growths.get(series);
      if (!growth) growths.set(series, (growth = { instrument, count: 0, fromMs: timeMs, toMs: timeMs }));
      growth.instrument = instrument;
      growth.count++;
      growth.toMs = timeMs;
    });
    for (const [series, growth] of growths) this.storeSeries(series, growth);
    return rows;
  }

  private storeSeries(series: Series, { instrument, count, fromMs, toMs }: Growth): void {
    this.database.run(
      `INSERT INTO series VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
         ON CONFLICT DO UPDATE SET count = count + excluded.count, to_ms = excluded.to_ms;
       UPDATE series SET instrument = ? WHERE instrument_id = ?`,
      ...[series.id, series.instrumentId, instrument, series.channel, series.functionKey, series.function, series.unit],
      ...[count, fromMs, toMs, instrument, series.instrumentId],
    );
  }

  private storeKind(kind: Kind): void {
    this.database.run(
      'INSERT INTO kinds VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)',
      ...[kind.id, kind.series.id, kind.instrument, kind.quantity, kind.state, JSON.stringify(kind.flags)],
      ...[kind.prefix, kind.decimals, kind.form, kind.exponent, kind.display],
    );
  }

  private storeRows(rows: Rows): void {
    if (rows.count === 0) return;
    const [firstMs = 0] = rows.timesMs;
    const blocks = new Blocks(this.database);
    const pyramid = new Pyramid(this.database, this.catalogue, blocks);
    const endedMs = blocks.extent?.toMs ?? firstMs;
    if (firstMs < endedMs) pyramid.reopen(firstMs);
    blocks.add(rows);
    pyramid.seal(Math.min(firstMs, endedMs));
  }
}
