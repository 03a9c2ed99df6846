import { BenchError } from '@shared/errors';
import type { PortInfo } from '@shared/instrument';
import { Listeners } from '../runtime/listeners';
import type { LineSettings } from './line-settings';

export interface OutputLines {
  rts: boolean;
  dtr: boolean;
}

export interface InputLines {
  cts: boolean;
  dsr: boolean;
  dcd: boolean;
  /** Undefined where the system does not tell. */
  ri?: boolean;
}

/** An open byte stream, whatever the cable. Each attempt to connect makes a new one. */
export abstract class Link {
  /** Settles once: with the cause if the link broke, and with undefined if it was closed or its replay ended. */
  readonly closed: Promise<BenchError | undefined>;
  /** A replay takes no commands, so drivers only listen to it. */
  readonly isReplay: boolean = false;
  private readonly listeners = new Listeners<[Uint8Array]>();
  private early: Uint8Array[] = [];
  private settle: (cause: BenchError | undefined) => void = () => {};
  private ending = false;

  constructor(readonly conn: string) {
    this.closed = new Promise((resolve) => (this.settle = resolve));
  }

  get isOpen(): boolean {
    return !this.ending;
  }

  /** The first listener also gets what arrived before it. The bytes are the listener's to keep. */
  onData(listener: (bytes: Uint8Array) => void): () => void {
    const remove = this.listeners.add(listener);
    this.early.splice(0).forEach((bytes) => listener(bytes));
    return remove;
  }

  /** Resolves when the cable has taken the bytes, so awaiting it gives back-pressure. */
  async write(bytes: Uint8Array): Promise<void> {
    if (this.ending) throw new BenchError('disconnected', `${this.conn} is closed.`);
    await this.send(bytes);
  }

  async close(): Promise<void> {
    this.end();
    await this.closed;
  }

  // What only some cables can do.
  pause?(): void;
  resume?(): void;
  setLines?(lines: OutputLines): Promise<void>;
  readLines?(): Promise<InputLines>;
  sendBreak?(durationMs: number): Promise<void>;
  /** Waits until all that was written has left. */
  drain?(): Promise<void>;
  /** Discards what is buffered, both ways. */
  flush?(): Promise<void>;

  protected abstract send(bytes: Uint8Array): Promise<void>;
  /** Gives the device back. Called once. */
  protected abstract release(): Promise<void>;

  protected received(bytes: Uint8Array): void {
    if (this.ending) return;
    if (this.listeners.size > 0) this.listeners.emit(bytes);
    else this.early = [...this.early.slice(-255), bytes];
  }

  protected end(cause?: BenchError): void {
    if (this.ending) return;
    this.ending = true;
    const settle = (): void => this.settle(cause);
    this.release().then(settle, settle);
  }
}

export interface OpenOptions {
  line: LineSettings;
  signal?: AbortSignal;
  /** A replay awaits this after each chunk, so that it cannot outrun its readers. */
  pace?(): Promise<void>;
}

/** A kind of connection. Each folder of transports/ exports one from its `transport.ts`. */
export interface Transport {
  /** What its connections start with, before the slash. Undefined for serial ports, which take all the rest. */
  scheme?: string;
  open(conn: string, options: OpenOptions): Promise<Link>;
  /** What is attached now. It is polled, so it is quick and touches no device. */
  list?(): Promise<PortInfo[]>;
}
