import { BenchError, toProblem, type Problem } from '@shared/errors';
import type {
  ConnectionState,
  InstrumentConfig,
  InstrumentStatus,
  PortInfo,
  Setting,
  SettingValue,
  TrafficCounts,
} from '@shared/instrument';
import { MAIN_CHANNEL, toReading, type Measurement } from '@shared/reading';
import { Connection } from '../../drivers/connection';
import type { Driver, Session } from '../../drivers/driver';
import { EmulatedLink } from '../../drivers/emulation/emulated-link';
import { Emulator } from '../../drivers/emulation/emulator';
import { findDriver } from '../../drivers/registry';
import type { Clock } from '../../feed/clock';
import type { Feed } from '../../feed/feed';
import { Listeners } from '../../runtime/listeners';
import { abortable, sleep } from '../../runtime/waiting';
import { formatLine, parseSerialcomm, type LineSettings } from '../../transports/line-settings';
import type { Link } from '../../transports/link';
import { openLink } from '../../transports/registry';
import type { Notices } from '../notices/notices';
import { CableTracker } from './locate';
import { findSetting, toSettingValue } from './setting-value';
import { explainSilence, SilenceWatch } from './silence';

export const DEMO_CONN = 'demo';
const RETRY_MS = 1000;

export interface Surroundings {
  feed: Feed;
  clock: Clock;
  notices: Notices;
  /** The attached ports that no other instrument has open. */
  freePorts(asker: Instrument): Promise<PortInfo[]>;
}

/** A meter on the bench. It connects, feeds its readings, and after a loss keeps trying until it is closed. */
export class Instrument {
  readonly driver: Driver;
  readonly changed = new Listeners();
  readonly traffic = new Listeners<[direction: 'in' | 'out', bytes: Uint8Array, timeMs: number]>();
  readonly packets = new Listeners<[packet: Uint8Array, measurements: readonly Measurement[]]>();
  state: ConnectionState = 'connecting';
  problem: Problem | undefined;
  /** While the link is open and the driver has started. */
  connection: Connection | undefined;
  /** Readings of `main` so far. */
  samples = 0;
  /** After this many readings of `main`, nothing more is fed and the state is `ended`. */
  sampleLimit = Infinity;
  /** Keeps readings out of the feed, while the meter is still being set up. */
  muted = false;
  /** Of the latest connection. */
  counts: TrafficCounts = { bytes: 0, packets: 0, droppedBytes: 0 };
  private readonly line: LineSettings;
  private readonly life = new AbortController();
  private running: Promise<void> = Promise.resolve();
  private emulator: Emulator | undefined;
  private readonly cable = new CableTracker();
  /** Settings that turn a channel on. Each connection gets them again, or a log would lose that channel to an unplug. */
  private readonly channelSwitches = new Map<string, SettingValue>();
  private arrivalMs = 0;
  private lastReadingMs = 0;

  constructor(
    readonly config: InstrumentConfig,
    private readonly around: Surroundings,
  ) {
    this.driver = findDriver(config.driver);
    const usual = parseSerialcomm(this.driver.serialcomm);
    this.line = config.serialcomm ? parseSerialcomm(config.serialcomm, usual) : usual;
  }

  /** Settles with the first attempt to connect. Further attempts follow either way. */
  start(): Promise<void> {
    return new Promise((connected, failed) => (this.running = this.keepConnected(connected, failed)));
  }

  async close(): Promise<void> {
    this.life.abort(new BenchError('cancelled', 'Cancelled.'));
    await this.running;
    this.emulator?.stop();
  }

  status(): InstrumentStatus {
    const { vendor, model, protocol } = this.driver;
    return {
      ...this.config,
      model: `${vendor} ${model}`,
      kind: protocol.kind ?? 'multimeter',
      state: this.state,
      problem: this.problem,
      staleAfterMs: Math.max(2000, 2 * protocol.updateIntervalMs),
      channels: protocol.channels,
      settings: this.settings(),
      abilities: protocol.abilities ?? [],
    };
  }

  /** Waits until the meter has given a reading, or fails with the reason why it does not. */
  untilLive(signal?: AbortSignal): Promise<void> {
    return abortable(signal, (resolve, reject) => {
      const check = (): void => {
        if (this.state === 'live' || this.state === 'ended' || this.problem?.code === 'busy') resolve();
        else if (this.problem) reject(new BenchError(this.problem.code, this.problem.message));
      };
      check();
      return this.changed.add(check);
    });
  }

  /** Fails with the reason if the meter is not connected. */
  session(): Session {
    if (this.connection) return this.connection.session;
    throw new BenchError('disconnected', `${this.config.name} is not connected. ${this.problem?.message ?? ''}`.trim());
  }

  async set(key: string, given: SettingValue, signal?: AbortSignal): Promise<void> {
    const declared = findSetting(this.driver.protocol.settings ?? [], key);
    const session = this.session();
    const setting = this.settings().find((each) => each.key === key);
    if (!setting || !session.set) {
      throw new BenchError('refused', `${declared.label} is not available in the meter's present mode.`);
    }
    const value = toSettingValue(setting, given);
    await session.set(key, value, signal);
    if (this.driver.protocol.channels.some(({ enabledBy }) => enabledBy === key)) this.channelSwitches.set(key, value);
    this.changed.emit();
  }

  /** Says in the feed that nothing is known since the last reading. */
  markGap(reason: string): void {
    if (this.state !== 'live' || this.samples === 0) return;
    const { id, name } = this.config;
    this.around.feed.pushGap({ timeMs: this.lastReadingMs, instrumentId: id, instrument: name, reason });
  }

  private settings(): readonly Setting[] {
    const session = this.connection?.session;
    return session?.set ? (session.settings?.() ?? this.driver.protocol.settings ?? []) : [];
  }

  private async keepConnected(connected: () => void, failed: (error: unknown) => void): Promise<void> {
    const { signal } = this.life;
    while (!signal.aborted) {
      let isReplay = false;
      try {
        const link = await this.open();
        isReplay = link.isReplay;
        await this.converse(link, connected);
        if (isReplay && !signal.aborted)
          return this.enter('ended', this.samples > 0 ? undefined : this.explainSilence(this.counts));
      } catch (error) {
        failed(error);
        if (signal.aborted) return;
        // Playing a broken file again would repeat its readings.
        if (isReplay) return this.enter('ended', toProblem(error));
        this.enter('disconnected', toProblem(error));
      }
      await sleep(RETRY_MS, signal).catch(() => {});
    }
  }

  private async open(): Promise<Link> {
    const { config, around } = this;
    if (config.conn === DEMO_CONN) return new EmulatedLink((this.emulator ??= new Emulator(this.driver)));
    const ports = config.port ? await around.freePorts(this) : [];
    const { conn, remark } = this.cable.find(config, ports);
    const link = await openLink(conn, {
      line: this.line,
      signal: this.life.signal,
      pace: () => around.feed.caughtUp(),
    });
    this.cable.opened();
    config.conn = conn;
    if (remark) around.notices.post('warning', `${config.name} ${remark}`, config.id);
    return link;
  }

  /** Runs the driver until the link closes, and throws the cause if it broke. */
  private async converse(link: Link, connected: () => void): Promise<void> {
    const silence = new SilenceWatch(
      this.driver,
      () => connection.counts,
      (since) => {
        if (!link.isOpen || link.isReplay) return;
        const busy = connection.busyReason;
        this.enter('waiting', busy ? { code: 'busy', message: busy } : this.explainSilence(since));
      },
    );
    const connection: Connection = new Connection(this.driver, link, {
      changed: () => this.changed.emit(),
      packet: (packet, measurements) => this.packets.emit(packet, measurements),
      traffic: (direction, bytes) => {
        const nowMs = this.around.clock.nowMs();
        if (direction === 'in') this.arrivalMs = nowMs;
        this.traffic.emit(direction, bytes, nowMs);
      },
      measurements: (measurements) => {
        this.feed(measurements);
        silence.heardReading();
      },
    });
    this.counts = connection.counts;
    const close = (): void => void connection.close();
    this.life.signal.addEventListener('abort', close);
    try {
      if (this.life.signal.aborted) close();
      this.enter('connecting');
      await connection.start();
      this.connection = connection;
      this.checkIdentity(connection.session.identity);
      for (const [key, value] of this.channelSwitches)
        connection.background(async () => connection.session.set?.(key, value));
      this.changed.emit();
      connected();
      const cause = await connection.closed;
      if (cause) throw cause;
    } finally {
      this.connection = undefined;
      silence.stop();
      this.life.signal.removeEventListener('abort', close);
    }
  }

  private feed(measurements: readonly Measurement[]): void {
    if (this.samples >= this.sampleLimit || this.life.signal.aborted) return;
    if (this.muted) return this.enter('live');
    const { id, name } = this.config;
    this.lastReadingMs = this.arrivalMs;
    this.around.feed.push(measurements.map((shown) => toReading(shown, this.arrivalMs, id, name)));
    if (measurements[0]?.channel === MAIN_CHANNEL) this.samples++;
    const state = this.samples >= this.sampleLimit ? 'ended' : 'live';
    if (state !== this.state) this.enter(state);
  }

  private explainSilence(since: TrafficCounts): Problem {
    return explainSilence(this.driver, this.config.conn, formatLine(this.line), since);
  }

  private checkIdentity(identity: string | undefined): void {
    const { config } = this;
    if (identity && config.identity && identity !== config.identity) {
      const message = `${config.name} is now a different meter: serial number ${identity}, not ${config.identity}.`;
      this.around.notices.post('warning', message, config.id);
    }
    config.identity = identity ?? config.identity;
  }

  private enter(state: ConnectionState, problem?: Problem): void {
    if (this.state === 'ended' || (state === this.state && problem?.message === this.problem?.message)) return;
    if (problem) this.markGap(problem.message);
    this.state = state;
    this.problem = problem;
    this.changed.emit();
  }
}
