import { existsSync, mkdirSync } from 'node:fs';
import { parse, resolve, sep } from 'node:path';
import type { Access } from '@shared/api/contract';
import type { ActiveLog, LoggingOptions, LoggingStatus } from '@shared/api/logging';
import { mathApi } from '@shared/api/math';
import { BenchError, messageOf } from '@shared/errors';
import type { LogEdit } from '@shared/log-file';
import { fileNameTime } from '@shared/time';
import { explainFileError } from '../../runtime/files';
import type { LogTarget } from '../../storage/log/target';
import type { Workbench } from '../workbench';
import {
  earlierPartOf,
  findInterrupted,
  noteUnfinished,
  optionsToContinue,
  type EarlierPart,
  type UnfinishedLog,
} from './interrupted';
import { freeLogPath } from './log-path';
import { LogSession } from './session';

type IfExists = LogTarget['ifExists'];

/** The bench's one active log. */
export class Logger {
  /** It is known whether a log was interrupted. */
  readonly ready: Promise<void>;
  private session: LogSession | undefined;
  /** The session's file exists. */
  private isOpen = false;
  private interrupted: UnfinishedLog | undefined;
  private firstStartedMs: number | undefined;
  private latestPath: string | undefined;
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

  /** Of the logs that a message may name. */
  get paths(): string[] {
    return [this.latestPath, this.interrupted?.path].filter((path) => path !== undefined);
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

  async start(path: string, ifExists: IfExists, options: LoggingOptions, earlier?: EarlierPart): Promise<ActiveLog> {
    await this.prepare(path, ifExists, options, earlier);
    return this.startPrepared();
  }

  /** Takes readings from now on, but leaves the file alone until `startPrepared`. */
  async prepare(path: string, ifExists: IfExists, options: LoggingOptions, earlier?: EarlierPart): Promise<void> {
    const { bench } = this;
    // Totals began again with this run. No reading without that flag may reach the log.
    if (ifExists === 'continue' && existsSync(path)) await bench.client(mathApi).markTotalsIncomplete();
    if (this.stopping) await this.stopping.catch(() => {});
    if (this.session) throw new BenchError('busy', `Already logging to ${this.session.target.path}. Stop that first.`);
    const target: LogTarget = {
      path: resolve(path),
      ifExists,
      defaultName: parse(path).name,
      name: options.name,
      notes: options.notes,
      nowMs: bench.clock.nowMs(),
      matchNames: !bench.interactive,
    };
    const session = (this.session = new LogSession(bench, target, options, () => this.written(), earlier?.counts));
    this.firstStartedMs = earlier?.startedMs;
    this.latestPath = target.path;
    session.started.catch(() => (this.session = undefined));
    await session.checked.catch(() => session.started);
  }

  async startPrepared(): Promise<ActiveLog> {
    const { session } = this;
    if (!session) throw new BenchError('unavailable', 'No log has been prepared.');
    await session.open();
    this.isOpen = true;
    this.interrupted = undefined;
    this.noteUnfinished(session);
    this.changed(this.status());
    return session.status();
  }

  async edit(edit: LogEdit): Promise<void> {
    const { session } = this;
    if (!session) throw new BenchError('unavailable', 'No log is being written. Start logging first.');
    await session.edit(edit);
    if (edit.type === 'describe' && session === this.session) this.noteUnfinished(session);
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

  async continueInterrupted(access: Access): Promise<ActiveLog> {
    await this.ready;
    const { interrupted: log, bench } = this;
    if (!log) throw new BenchError('not-found', 'No log was interrupted. Start a new one.');
    if (access !== 'local' && !log.path.startsWith(resolve(bench.folders.library) + sep))
      throw new BenchError('permission-denied', 'That log is outside the library. Continue it at the bench.');
    const earlier = await earlierPartOf(log);
    return this.start(log.path, 'continue', optionsToContinue(log, bench.clock.nowMs()), earlier);
  }

  dismissInterrupted(): void {
    if (this.session) return;
    this.interrupted = undefined;
    noteUnfinished(this.bench.settings, undefined);
    this.changed(this.status());
  }

  /** Nobody asked to stop, as when the system shuts down, so the next start still offers to continue. */
  async close(): Promise<void> {
    const { session } = this;
    session?.discard();
    await session?.started.then(
      () => session.stop(),
      // Whoever started it has been told.
      () => {},
    );
  }

  private noteUnfinished(session: LogSession): void {
    noteUnfinished(this.bench.settings, { ...session.status(), firstStartedMs: this.firstStartedMs });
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
