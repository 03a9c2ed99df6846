import { randomBytes } from 'node:crypto';
import type { MqttClient } from 'mqtt';
import type { MqttStatus } from '@shared/api/mqtt';
import { toProblem, type Problem } from '@shared/errors';
import type { Reading } from '@shared/reading';
import { formatLocalTime } from '@shared/time';
import { toJsonReading } from '../../formats/outputs/jsonl';
import { sleep, withDeadline } from '../../runtime/waiting';
import { Backlog } from './backlog';
import { explainBrokerError, topicLevel, type Broker } from './broker';

const IN_FLIGHT_READINGS = 100;
const KEEP_ALIVE_SECONDS = 15;
const CONNECT_TIMEOUT_MS = 10_000;
const GOODBYE_MS = 1000;
const PROGRESS_CHECK_MS = 20;

export const DEFAULT_LIMITS = { bufferedReadings: 100_000, retryMs: 2000, closingStallMs: 3000 };

/** Publishes readings in order, each at least once, and keeps them while the broker is away. */
export class Publisher {
  private readonly life = new AbortController();
  private readonly backlog: Backlog<Reading>;
  /** Sent and not acknowledged. They are sent again first on the next connection. */
  private readonly inFlight = new Set<{ reading: Reading }>();
  private readonly running: Promise<void>;
  private client: MqttClient | undefined;
  private state: MqttStatus['state'] = 'connecting';
  private problem: Problem | undefined;
  private published = 0;

  constructor(
    private readonly broker: Broker,
    private readonly changed: () => void,
    private readonly limits = DEFAULT_LIMITS,
  ) {
    this.backlog = new Backlog(limits.bufferedReadings);
    this.running = this.keepConnected();
  }

  get status(): MqttStatus {
    const { broker, state, published, backlog, problem } = this;
    const waiting = backlog.length + this.inFlight.size;
    return { broker: broker.name, topic: broker.topic, state, published, waiting, dropped: backlog.dropped, problem };
  }

  publish(readings: readonly Reading[]): void {
    for (const reading of readings) this.backlog.push(reading);
    this.sendMore();
  }

  /** Waits for the first connection, and then for as long as the broker keeps taking readings. */
  async close(): Promise<void> {
    let progressMs = performance.now();
    while (this.status.waiting > 0 && performance.now() - progressMs < this.limits.closingStallMs) {
      const before = this.published;
      await sleep(PROGRESS_CHECK_MS);
      if (this.published > before || this.state === 'connecting') progressMs = performance.now();
    }
    this.life.abort();
    const { client } = this;
    if (client?.connected) {
      const goodbye = this.announce(client, 'offline').then(() => client.endAsync());
      await withDeadline(goodbye, GOODBYE_MS, () => new Error()).catch(() => {});
    }
    client?.stream.destroy();
    await this.running;
  }

  private async keepConnected(): Promise<void> {
    while (!this.life.signal.aborted) {
      const cause = await this.connectOnce().catch((error) => error);
      if (this.life.signal.aborted) return;
      this.state = 'retrying';
      this.problem = toProblem(explainBrokerError(cause, this.broker));
      this.changed();
      await sleep(this.limits.retryMs, this.life.signal).catch(() => {});
    }
  }

  /**
   * Resolves when the connection has ended, with its error if it had one. The library's own reconnection would
   * queue without bound, so each attempt has a new client.
   */
  private async connectOnce(): Promise<unknown> {
    const { connect } = await import('mqtt');
    if (this.life.signal.aborted) return undefined;
    const { protocol, host, port, username, password, topic } = this.broker;
    const client = connect({
      ...{ protocol, host, port, username, password },
      clientId: `benchlog${randomBytes(7).toString('hex')}`,
      keepalive: KEEP_ALIVE_SECONDS,
      connectTimeout: CONNECT_TIMEOUT_MS,
      reconnectPeriod: 0,
      will: { topic: `${topic}/status`, payload: 'offline', qos: 1, retain: true },
    });
    this.client = client;
    client.once('connect', () => {
      this.state = 'connected';
      this.problem = undefined;
      this.announce(client, 'online').catch(() => {});
      this.inFlight.forEach((message) => this.send(client, message));
      this.sendMore();
    });
    const cause = await new Promise((resolve) => client.on('error', resolve).once('close', () => resolve(undefined)));
    this.client = undefined;
    client.end(true);
    return cause;
  }

  private announce(client: MqttClient, status: 'online' | 'offline'): Promise<unknown> {
    return client.publishAsync(`${this.broker.topic}/status`, status, { qos: 1, retain: true });
  }

  private sendMore(): void {
    while (this.client && this.state === 'connected' && this.inFlight.size < IN_FLIGHT_READINGS) {
      const reading = this.backlog.shift();
      if (!reading) break;
      const message = { reading };
      this.inFlight.add(message);
      this.send(this.client, message);
    }
    this.changed();
  }

  private send(client: MqttClient, message: { reading: Reading }): void {
    const { reading } = message;
    const topic = `${this.broker.topic}/${topicLevel(reading.instrument)}/${topicLevel(reading.channel)}`;
    client.publish(topic, JSON.stringify(toJsonReading(reading, formatLocalTime)), { qos: 1 }, (error) => {
      if (error || !this.inFlight.delete(message)) return;
      this.published++;
      this.sendMore();
    });
  }
}
