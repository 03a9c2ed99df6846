import { once } from 'node:events';
import { closeSync, fsyncSync, openSync, statSync, writeFileSync } from 'node:fs';
import { explainFileError } from '../../runtime/files';
import type { OutputOptions } from './options';

/** Where a command's data goes: the file of `-o`, or standard output. */
export class Output {
  private readonly path: string | undefined;
  private file: number | undefined;

  /** Refuses an existing file at once, but touches none before `open`, so that an early failure leaves all as it was. */
  constructor(private readonly options: OutputOptions) {
    this.path = options.outputFile === '-' ? undefined : options.outputFile;
    if (!options.force && this.isRegularFile()) this.attempt(() => openSync(this.path ?? '', 'wx'));
  }

  open(): void {
    const { path } = this;
    if (path === undefined || this.file !== undefined) return;
    this.file = this.attempt(() => openSync(path, !this.options.force && this.isRegularFile() ? 'wx' : 'w'));
  }

  write(data: string | Uint8Array): void {
    this.open();
    const { file } = this;
    if (file === undefined) process.stdout.write(data);
    else this.attempt(() => writeFileSync(file, data));
  }

  /** While the reader of standard output is behind: settles when it has caught up. */
  backlog(): Promise<unknown> | undefined {
    const isBehind = this.path === undefined && process.stdout.writableNeedDrain;
    return isBehind ? once(process.stdout, 'drain') : undefined;
  }

  close(): void {
    const { file } = this;
    if (file === undefined) return;
    this.file = undefined;
    this.attempt(() => {
      if (this.isRegularFile()) fsyncSync(file);
      closeSync(file);
    });
  }

  /** Devices and pipes, such as /dev/null, hold nothing to protect. */
  private isRegularFile(): boolean {
    const { path } = this;
    return path !== undefined && this.attempt(() => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false);
  }

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw explainFileError(error, this.path ?? 'standard output');
    }
  }
}
