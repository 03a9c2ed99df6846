import { readSync, writeSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import type { LinuxPortBinding, WindowsPortBinding } from '@serialport/bindings-cpp';
import { BenchError, messageOf, systemCodeOf } from '@shared/errors';
import { sleep, withDeadline } from '../../runtime/waiting';
import type { LineSettings } from '../line-settings';
import { Link, type InputLines, type OutputLines } from '../link';

export type Port = LinuxPortBinding | WindowsPortBinding;

const READ_BYTES = 65_536;
const CONTROL_TIMEOUT_MS = 5000;
const WRITE_STALL_MS = 30_000;
const WRITE_RETRY_MS = 1;
const WATCHDOG_MS = 2000;

const wouldBlock = (error: unknown): boolean => ['EAGAIN', 'EINTR'].includes(systemCodeOf(error) ?? '');

/**
 * On Unix this reads and writes the descriptor itself. serialport's own read spins on a port that hung up, and its
 * poller forgets a waiting read when a write has to wait too.
 */
export class SerialLink extends Link {
  private readonly buffer = Buffer.allocUnsafe(READ_BYTES);
  private readonly watchdog: NodeJS.Timeout;
  private lines: OutputLines;
  private writes: Promise<unknown> = Promise.resolve();
  private paused = false;
  private reading = false;

  constructor(
    path: string,
    private readonly port: Port,
    line: LineSettings,
  ) {
    super(path);
    this.lines = { rts: line.rts, dtr: line.dtr };
    // Some USB adapters vanish without waking a waiting read.
    this.watchdog = setInterval(() => this.paused || this.readWhatIsThere(), WATCHDOG_MS).unref();
    this.awaitBytes();
  }

  override pause(): void {
    this.paused = true;
  }

  override resume(): void {
    this.paused = false;
    this.awaitBytes();
  }

  override async setLines(lines: OutputLines): Promise<void> {
    this.lines = lines;
    await this.applyLines(false);
  }

  override async readLines(): Promise<InputLines> {
    const { cts, dsr, dcd } = await this.control('read the modem lines of', () => this.port.get());
    return { cts, dsr, dcd, ri: await this.readRingIndicator() };
  }

  override async sendBreak(durationMs: number): Promise<void> {
    await this.applyLines(true);
    await sleep(durationMs);
    await this.applyLines(false);
  }

  override async drain(): Promise<void> {
    await this.writes;
    await this.control('drain', () => this.port.drain());
  }

  override flush(): Promise<void> {
    return this.control('flush', () => this.port.flush());
  }

  protected send(bytes: Uint8Array): Promise<void> {
    const written = this.writes.then(() => this.writeAll(bytes));
    this.writes = written.catch(() => {});
    return written;
  }

  protected async release(): Promise<void> {
    clearInterval(this.watchdog);
    await withDeadline(this.port.close(), CONTROL_TIMEOUT_MS, () => this.unplugged());
  }

  private unplugged(): BenchError {
    return new BenchError('disconnected', `${this.conn} was unplugged. Plug the cable back in.`);
  }

  private awaitBytes(): void {
    if (this.reading || this.paused || !this.isOpen) return;
    this.reading = true;
    const next = (error?: unknown): void => {
      this.reading = false;
      if (error) this.end(this.unplugged());
      else this.awaitBytes();
    };
    if ('poller' in this.port) {
      this.port.poller.once('readable', (error: unknown) => {
        this.readWhatIsThere();
        next(error);
      });
    } else {
      this.port.read(this.buffer, 0, READ_BYTES).then(({ bytesRead }) => {
        this.received(Buffer.from(this.buffer.subarray(0, bytesRead)));
        next();
      }, next);
    }
  }

  private readWhatIsThere(): void {
    if (!('poller' in this.port) || this.port.fd === null) return;
    let count = 0;
    try {
      count = readSync(this.port.fd, this.buffer, 0, READ_BYTES, null);
    } catch (error) {
      if (wouldBlock(error)) return;
    }
    if (count > 0) this.received(Buffer.from(this.buffer.subarray(0, count)));
    else this.end(this.unplugged());
  }

  private async writeAll(bytes: Uint8Array): Promise<void> {
    const stalled = (): BenchError => new BenchError('timeout', `${this.conn} takes no data. Check its flow control.`);
    if (!('poller' in this.port)) return withDeadline(this.port.write(Buffer.from(bytes)), WRITE_STALL_MS, stalled);
    let progressAt = performance.now();
    for (let offset = 0; offset < bytes.length;) {
      if (this.port.fd === null) throw this.unplugged();
      try {
        offset += writeSync(this.port.fd, bytes, offset);
        progressAt = performance.now();
      } catch (error) {
        if (!wouldBlock(error)) throw this.unplugged();
        if (performance.now() - progressAt > WRITE_STALL_MS) throw stalled();
        await sleep(WRITE_RETRY_MS);
      }
    }
  }

  /** serialport resets every line that is left out, so all are always given. A pty has none, which is no failure. */
  private async applyLines(brk: boolean): Promise<void> {
    const ignorePty = (error: unknown): void => {
      if (!/inappropriate ioctl|invalid argument|not supported/i.test(messageOf(error))) throw error;
    };
    const wanted = { ...this.lines, brk, lowLatency: false };
    await this.control('set the modem lines of', () => this.port.set(wanted).catch(ignorePty));
  }

  /** serialport does not read RI. Linux shows it for UARTs, to root. */
  private async readRingIndicator(): Promise<boolean | undefined> {
    const number = /^\/dev\/ttyS(\d+)$/.exec(this.conn)?.[1];
    if (number === undefined) return undefined;
    const table = await readFile('/proc/tty/driver/serial', 'latin1').catch(() => '');
    const row = table.split('\n').find((text) => text.startsWith(`${number}:`));
    return row === undefined ? undefined : /\bRI\b/.test(row);
  }

  private async control<T>(verb: string, act: () => Promise<T>): Promise<T> {
    if (!this.isOpen) throw this.unplugged();
    try {
      return await withDeadline(act(), CONTROL_TIMEOUT_MS, () => new Error('no answer'));
    } catch (error) {
      throw new BenchError('unavailable', `Cannot ${verb} ${this.conn} (${messageOf(error)}).`);
    }
  }
}
