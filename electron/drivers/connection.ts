import { BenchError, toProblem } from '@shared/errors';
import type { TrafficCounts } from '@shared/instrument';
import type { Measurement } from '@shared/reading';
import { Listeners } from '../runtime/listeners';
import { abortable, sleep, withDeadline } from '../runtime/waiting';
import type { Link, OutputLines } from '../transports/link';
import type { Conversation, Driver, Protocol, RequestOptions, Session } from './driver';
import { PacketFinder } from './framing';

/** Half a packet and a pause this long is a cut packet; joining it to later bytes could invent a reading. */
const PACKET_STALL_MS = 2000;
const HAND_BACK_TIMEOUT_MS = 1000;

export interface ConnectionEvents {
  measurements(measurements: readonly Measurement[]): void;
  /** The settings or the busy reason changed. */
  changed?(): void;
  /** Everything on the line, before it is decoded. */
  traffic?(direction: 'in' | 'out', bytes: Uint8Array): void;
  packet?(packet: Uint8Array, measurements: readonly Measurement[]): void;
}

/** One driver running on one link, from `start` until the link closes. */
export class Connection implements Conversation {
  session: Session = {};
  busyReason: string | undefined;
  /** Settles after the last reading, with the cause if the connection broke. */
  readonly closed: Promise<BenchError | undefined>;
  private readonly life = new AbortController();
  private readonly packets = new Listeners<[Uint8Array]>();
  private readonly finder: PacketFinder;
  private readonly stall: NodeJS.Timeout;
  private turn: Promise<unknown> = Promise.resolve();
  private lastPacketHadReading = false;
  private failure: BenchError | undefined;

  constructor(
    readonly driver: Driver,
    private readonly link: Link,
    private readonly events: ConnectionEvents,
  ) {
    const decode = driver.protocol.createDecoder();
    this.finder = new PacketFinder(driver.protocol.framing, (packet) => {
      const measurements = decode(packet);
      if (!measurements) return false;
      events.packet?.(packet, measurements);
      this.lastPacketHadReading = measurements.length > 0;
      this.emit(measurements);
      this.packets.emit(packet);
      return true;
    });
    this.stall = setTimeout(() => this.dropStalledPacket(), PACKET_STALL_MS).unref();
    this.closed = link.closed.then((cause) => {
      clearTimeout(this.stall);
      this.finder.flush();
      this.life.abort(this.failure ?? cause ?? new BenchError('disconnected', `${link.conn} was closed.`));
      return this.failure ?? cause;
    });
  }

  get signal(): AbortSignal {
    return this.life.signal;
  }

  get counts(): TrafficCounts {
    return this.finder.counts;
  }

  /** Closes the link if it fails. */
  async start(): Promise<void> {
    this.link.onData((bytes) => {
      this.events.traffic?.('in', bytes);
      this.finder.push(bytes);
      if (this.finder.isInsidePacket) this.stall.refresh();
    });
    if (this.link.isReplay) return;
    const { protocol } = this.driver;
    try {
      this.session = (await protocol.connect?.(this)) ?? {};
    } catch (error) {
      await this.link.close();
      throw error;
    }
    const { poll } = protocol;
    if (poll) this.background(() => this.keepPolling(poll));
  }

  async close(): Promise<void> {
    if (this.link.isOpen && this.session.close) {
      // A meter that has gone quiet must not keep its port.
      await withDeadline(this.session.close(), HAND_BACK_TIMEOUT_MS, () => new Error()).catch(() => {});
    }
    await this.link.close();
    await this.closed;
  }

  write(bytes: Uint8Array): Promise<void> {
    this.events.traffic?.('out', bytes);
    return this.link.write(bytes);
  }

  async setLines(lines: OutputLines): Promise<void> {
    await this.link.setLines?.(lines);
  }

  request<T>(bytes: Uint8Array, match: (packet: Uint8Array) => T | undefined, options: RequestOptions): Promise<T> {
    return abortable(options.signal, (resolve, reject) => {
      const timer = setTimeout(() => {
        reject(new BenchError('timeout', `The ${this.driver.model} does not answer. ${this.driver.advice}`));
      }, options.timeoutMs);
      const onClosed = (): void => reject(this.signal.reason);
      const stopListening = this.onPacket((packet) => {
        try {
          const answer = match(packet);
          if (answer === undefined) return;
          resolve(answer);
        } catch (error) {
          reject(error);
        }
        stopListening();
      });
      this.signal.addEventListener('abort', onClosed);
      this.write(bytes).catch(reject);
      return () => {
        clearTimeout(timer);
        stopListening();
        this.signal.removeEventListener('abort', onClosed);
      };
    });
  }

  exclusively<T>(work: () => Promise<T>): Promise<T> {
    const result = this.turn.then(work);
    this.turn = result.catch(() => {});
    return result;
  }

  onPacket(listener: (packet: Uint8Array) => void): () => void {
    return this.packets.add(listener);
  }

  emit(measurements: readonly Measurement[]): void {
    if (measurements.length > 0) this.events.measurements(measurements);
  }

  background(loop: () => Promise<void>): void {
    loop().catch((error) => {
      if (!this.link.isOpen) return;
      const { code, message } = toProblem(error);
      this.failure = new BenchError(code, message);
      void this.link.close();
    });
  }

  settingsChanged(): void {
    this.events.changed?.();
  }

  setBusy(reason: string | undefined): void {
    this.busyReason = reason;
    this.events.changed?.();
  }

  private async keepPolling({ request, pauseMs, timeoutMs }: NonNullable<Protocol['poll']>): Promise<void> {
    const answered = (): true | undefined => this.lastPacketHadReading || undefined;
    for (;;) {
      await this.exclusively(() => this.request(request, answered, { timeoutMs })).catch((error) => {
        if (toProblem(error).code !== 'timeout') throw error;
      });
      await sleep(pauseMs, this.signal);
    }
  }

  /** Timers run before reads, so after a stop of this process the rest of the packet may be waiting. */
  private dropStalledPacket(): void {
    const { bytes } = this.counts;
    setImmediate(() => this.counts.bytes === bytes && this.finder.flush());
  }
}
