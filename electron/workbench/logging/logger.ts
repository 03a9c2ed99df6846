import { mkdirSync, rmSync } from 'node:fs';
import { parse, resolve } from 'node:path';
import type { ActiveLog, LoggingOptions, LoggingStatus } from '@shared/api/logging';
import { BenchError, messageOf } from '@shared/errors';
import type { LogEdit } from '@shared/log-file';
import { fileNameTime } from '@shared/time';
import { explainFileError } from '../../runtime/files';
import type { LogTarget } from '../../storage/log/live-log';
import type { Workbench } from '../workbench';
import { findInterrupted, noteUnfinished, optionsToContinue, type UnfinishedLog } from './interrupted';
import { freeLogPath } from './log-path';
import { LogSession } from './session';

/** The bench's one active log. */
export class Logger {
  /** It is known whether a log was interrupted. */
  readonly ready: Promise<void>;
  private session: LogSession | undefined;
  /** The session's file exists. */
  private isOpen = false;
  private interrupted: UnfinishedLog | undefined;
  private stopping: Promise<void> | undefined;

  constructor(
    private readonly bench: Workbench,
    private readonly changed: (status: LoggingStatus) => void,
  ) {
    this.ready = findInterrupted(bench.settings).then(
      (log) => void (this.interrupted = log),
      (error) => bench.notices.post('warning', `The last log cannot be continued. ${messageOf(error)}`),
    );
  }

  status(): LoggingStatus {
    if (this.session && this.isOpen) return { active: this.session.status() };
    return { interrupted: this.interrupted && { path: this.interrupted.path, name: this.interrupted.name } };
  }

  startInLibrary(options: LoggingOptions): Promise<ActiveLog> {
    const { folders, clock } = this.bench;
    try {
      mkdirSync(folders.library, { recursive: true });
    } catch (error) {
      throw explainFileError(error, folders.library);
    }
    const name = options.name?.trim() || `Log ${fileNameTime(clock.nowMs())}`;
    return this.start(freeLogPath(folders.library, name), 'refuse', { ...options, name });
  }

  async start(path: string, ifExists: LogTarget['ifExists'], options: LoggingOptions): Promise<ActiveLog> {
    if (this.stopping) await this.stopping.catch(() => {});
    if (this.session) throw new BenchError('busy', `Already logging to ${this.session.target.path}. Stop that first.`);
    const { bench } = this;
    const target: LogTarget = {
      path: resolve(path),
      ifExists,
      defaultName: parse(path).name,
      name: options.name,
      notes: options.notes,
      nowMs: bench.clock.nowMs(),
      matchNames: !bench.interactive,
    };
    const session = (this.session = new LogSession(bench, target, options, () => this.written()));
    try {
      await session.started;
    } catch (error) {
      this.session = undefined;
      throw error;
    }
    this.isOpen = true;
    this.interrupted = undefined;
    noteUnfinished(bench.settings, session.status());
    this.changed(this.status());
    return session.status();
  }

  async edit(edit: LogEdit): Promise<void> {
    const { session } = this;
    if (!session) throw new BenchError('unavailable', 'No log is being written. Start logging first.');
    await session.edit(edit);
    if (edit.type === 'describe' && session === this.session) noteUnfinished(this.bench.settings, session.status());
  }

  stop(): Promise<void> {
    const { session } = this;
    if (!session) return Promise.resolve();
    return (this.stopping ??= session.stop().finally(() => {
      this.session = this.stopping = undefined;
      this.isOpen = false;
      this.dismissInterrupted();
    }));
  }

  async continueInterrupted(): Promise<ActiveLog> {
    await this.ready;
    const log = this.interrupted;
    if (!log) throw new BenchError('not-found', 'No log was interrupted. Start a new one.');
    return this.start(log.path, 'continue', optionsToContinue(log, this.bench.clock.nowMs()));
  }

  dismissInterrupted(): void {
    if (this.session) return;
    this.interrupted = undefined;
    noteUnfinished(this.bench.settings, undefined);
    this.changed(this.status());
  }

  /** Nobody asked to stop, as when the system shuts down, so the next start still offers to continue. */
  async close(): Promise<void> {
    const { session, bench } = this;
    if (!session) return;
    await session.stop();
    // A command that could not open its meter leaves no empty file in the way of the next try.
    const isUnused = !bench.interactive && bench.instruments.all.length === 0 && session.status().count === 0;
    if (isUnused && session.target.ifExists !== 'continue') rmSync(session.target.path, { force: true });
  }

  private written(): void {
    const { session, bench } = this;
    if (!session || !this.isOpen) return;
    this.changed(this.status());
    if (this.stopping || !session.isComplete) return;
    this.stop().then(
      () => bench.notices.post('info', `"${session.status().name}" is complete. Logging has stopped.`),
      (error) => bench.notices.post('warning', messageOf(error)),
    );
  }
}
