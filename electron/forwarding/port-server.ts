import { DEFAULT_RETRY_MS, type PortServerConfig, type PortServerStatus } from '@shared/api/ports';
import { BenchError, toProblem, type Problem } from '@shared/errors';
import { sleep, withDeadline } from '../runtime/waiting';
import type { Link } from '../transports/link';
import { bridge } from './bridge';
import { formatEndpoint, isLoopback, parseAllowList, parseEndpoint } from './endpoint';
import type { Client, Listener, ListenerEvents } from './listener';
import { parseSerialParams } from './serial-params';
import { parseTarget, type Target } from './target';
import { listenTcp } from './tcp-listener';
import { DATAGRAM_BYTES, listenUdp } from './udp';

export const MAX_CLIENTS = 32;
/** A client that reconnects can arrive before its old connection has been cleared away. */
const HANDOVER_MS = 1000;

/** A listener, and the target that its clients are linked to. */
export class PortServer {
  private readonly life = new AbortController();
  private readonly counts = { bytesToTarget: 0, bytesFromTarget: 0, droppedBytes: 0, errors: 0 };
  /** Each client that has a place, with the end of its visit. */
  private readonly visits = new Map<Client, Promise<void>>();
  private readonly links = new Set<Link>();
  private readonly config: Required<PortServerConfig>;
  private readonly target: Target;
  private listener: Listener | undefined;
  /** With auto-connect: the open target, or the attempt to open it. */
  private standing: Promise<Link | undefined> = Promise.resolve(undefined);
  private waitingClients = 0;
  private lastProblem: Problem | undefined;

  /** Checks the configuration. Nothing is opened before `start`. */
  constructor(
    readonly id: number,
    { listen, target, params = '', autoConnect = false, retryMs = DEFAULT_RETRY_MS, allow = [] }: PortServerConfig,
    private readonly changed: () => void = () => {},
  ) {
    const isUdp = parseEndpoint(listen).protocol === 'udp';
    this.target = parseTarget(target, parseSerialParams(params), DATAGRAM_BYTES[isUdp ? 'fromDatagram' : 'fromStream']);
    this.config = { listen, target, params, retryMs, allow, autoConnect: autoConnect || isUdp };
    this.config.autoConnect ||= this.target.kind === 'udp';
  }

  async start(): Promise<void> {
    const endpoint = parseEndpoint(this.config.listen);
    const isAllowed = parseAllowList(this.config.allow);
    const events: ListenerEvents = {
      admits: (address) => {
        if (isAllowed(address)) return true;
        this.report(new BenchError('refused', `${address} was turned away: it is not among the allowed addresses.`));
        return false;
      },
      connected: (client) => void this.welcome(client),
      failed: (error) => this.report(error),
    };
    const datagramBytes = DATAGRAM_BYTES[this.target.kind === 'udp' ? 'fromDatagram' : 'fromStream'];
    this.listener = await (endpoint.protocol === 'udp'
      ? listenUdp(endpoint, datagramBytes, events)
      : listenTcp(endpoint, events));
    this.config.listen = formatEndpoint({ ...endpoint, ...this.listener.address });
    if (!this.config.autoConnect) return;
    void this.keepTargetOpen();
    await this.standing;
  }

  get status(): PortServerStatus {
    const { id, config, lastProblem } = this;
    const isExposed = !isLoopback(this.listener?.address.host ?? '');
    const everyone = isExposed ? 'Anyone who can reach this computer' : 'Only programs on this computer';
    const who = config.allow.length > 0 ? `Only ${config.allow.join(', ')}` : everyone;
    return {
      id,
      config: { ...config },
      exposure: `${who} can read from and write to ${config.target}, with no password or encryption.`,
      isExposed,
      target: this.links.size > 0 ? 'open' : config.autoConnect ? 'retrying' : 'idle',
      clients: [...this.visits.keys()].map(({ conn }) => conn),
      ...this.counts,
      lastProblem,
    };
  }

  async close(): Promise<void> {
    this.life.abort();
    await Promise.all([this.listener?.close(), this.standing, ...[...this.links].map((link) => link.close())]);
    await Promise.all(this.visits.values());
  }

  private report(error: unknown): void {
    if (this.life.signal.aborted) return;
    this.counts.errors++;
    this.lastProblem = toProblem(error);
    this.changed();
  }

  private async openTarget(): Promise<Link | undefined> {
    try {
      const link = await this.target.open(this.life.signal);
      if (this.life.signal.aborted) return void (await link.close());
      this.links.add(link);
      void link.closed.then(() => {
        this.links.delete(link);
        this.changed();
      });
      this.changed();
      return link;
    } catch (error) {
      return void this.report(error);
    }
  }

  private async keepTargetOpen(): Promise<void> {
    while (!this.life.signal.aborted) {
      this.standing = this.openTarget();
      const link = await this.standing;
      // Without a listener, the link would keep old bytes for the next client, who would take them for new.
      link?.onData(() => {});
      const cause = await link?.closed;
      if (cause) this.report(cause);
      await sleep(this.config.retryMs, this.life.signal).catch(() => {});
    }
  }

  private async welcome(client: Client): Promise<void> {
    const places = this.config.autoConnect || this.target.kind === 'cable' ? 1 : MAX_CLIENTS;
    const giveUpMs = performance.now() + HANDOVER_MS;
    while (this.visits.size >= places && performance.now() < giveUpMs) {
      this.waitingClients++;
      const oneLeft = Promise.race(this.visits.values());
      await withDeadline(oneLeft, giveUpMs - performance.now(), () => new Error()).catch(() => {});
      this.waitingClients--;
    }
    if (this.visits.size >= places || this.life.signal.aborted) {
      const users = this.status.clients.join(', ');
      this.report(
        new BenchError('busy', `${client.conn} was turned away: ${this.config.target} is in use by ${users}.`),
      );
      return client.close();
    }
    const leave = (): void => {
      this.visits.delete(client);
      this.changed();
    };
    this.visits.set(client, this.serve(client).finally(leave));
    this.changed();
  }

  private async serve(client: Client): Promise<void> {
    const { autoConnect } = this.config;
    const link = await (autoConnect ? this.standing : this.openTarget());
    if (link?.isOpen) {
      await bridge(client, link, () => this.waitingClients > 0, {
        counted: (what, count) => {
          this.counts[what] += count;
          this.changed();
        },
        failed: (error) => this.report(error),
      });
    }
    await client.close();
    if (!link || autoConnect) return;
    if (link.isOpen) await link.drain?.().catch(() => {});
    await link.close();
    const cause = await link.closed;
    // A network target may end a conversation; a cable that does has been unplugged.
    if (cause && this.target.kind === 'cable') this.report(cause);
  }
}
