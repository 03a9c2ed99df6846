import { BenchError, messageOf } from '@shared/errors';
import { withDeadline } from '../../runtime/waiting';
import { Link } from '../link';
import type { Profile } from './profiles';
import type { Characteristic, Device } from './radio';

/** An adapter that has just been switched on can take 10 s. */
const CONNECT_TIMEOUT_MS = 15_000;
const CALL_TIMEOUT_MS = 5000;
/** What fits in a write at the smallest MTU. */
const WRITE_BYTES = 20;

export class BluetoothLink extends Link {
  private notifier: Characteristic | undefined;
  private writer: Characteristic | undefined;
  private writes: Promise<unknown> = Promise.resolve();

  constructor(
    conn: string,
    private readonly profile: Profile,
    private readonly device: Device,
  ) {
    super(conn);
  }

  /** Closes the link if it fails. */
  async connect(signal?: AbortSignal): Promise<void> {
    try {
      await this.call(this.device.connect(), signal, CONNECT_TIMEOUT_MS);
      this.device.onLost(() => this.end(this.lost()));
      const { service, notify, write = '', label } = this.profile;
      const characteristics = await this.call(this.device.characteristics(service), signal, CONNECT_TIMEOUT_MS);
      this.notifier = characteristics.get(notify);
      this.writer = characteristics.get(write);
      if (!this.notifier) {
        throw new BenchError(
          'unsupported',
          `${this.conn} is no ${label}: it lacks that Bluetooth service. Scan again, and use the connection shown.`,
        );
      }
      this.notifier.onNotification((bytes) => this.received(bytes));
      await this.call(this.notifier.setNotifying(true), signal);
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  /** A device takes one write at a time. After a failed one, it may hold half a command, so the link ends. */
  protected send(bytes: Uint8Array): Promise<void> {
    const { writer } = this;
    if (!writer)
      return Promise.reject(new BenchError('unsupported', `${this.conn} only sends, and takes no commands.`));
    const sent = this.writes.then(() =>
      this.profile.answersByRead ? this.ask(writer, bytes) : this.stream(writer, bytes),
    );
    this.writes = sent.catch((error: BenchError) => this.end(error));
    return sent;
  }

  protected release(): Promise<void> {
    return this.call(this.device.disconnect());
  }

  private async stream(writer: Characteristic, bytes: Uint8Array): Promise<void> {
    for (let start = 0; start < bytes.length; start += WRITE_BYTES) {
      if (!this.isOpen) throw this.lost();
      await this.call(writer.write(bytes.subarray(start, start + WRITE_BYTES), writer.takesUnconfirmedWrites));
    }
  }

  private async ask(writer: Characteristic, command: Uint8Array): Promise<void> {
    await this.call(writer.write(command, false));
    this.received(await this.call(writer.read()));
    // Brymen's meters are documented to start notifying only when asked to after their password.
    for (const on of [false, true]) if (this.notifier) await this.call(this.notifier.setNotifying(on));
  }

  private lost(): BenchError {
    return new BenchError(
      'disconnected',
      `${this.conn} has gone. Bring the meter closer, and check that Bluetooth is on at both ends.`,
    );
  }

  private call<T>(work: Promise<T>, signal?: AbortSignal, timeoutMs = CALL_TIMEOUT_MS): Promise<T> {
    const remedy = "Close any app that is connected to it, and switch the meter's Bluetooth off and on.";
    const explained = work.catch((error) => {
      throw new BenchError('disconnected', `The connection to ${this.conn} failed (${messageOf(error)}). ${remedy}`);
    });
    // Not the code `timeout`, which drivers take for a meter that is merely quiet.
    const silent = (): BenchError => new BenchError('disconnected', `${this.conn} does not respond. ${remedy}`);
    return withDeadline(explained, timeoutMs, silent, signal);
  }
}
