import type { Offer } from '@shared/api/recognition';
import { messageOf } from '@shared/errors';
import type { PortInfo } from '@shared/instrument';
import { Listeners } from '../../runtime/listeners';
import { sleep } from '../../runtime/waiting';
import type { Workbench } from '../workbench';

/** A cable is often plugged in before its meter is switched on. */
const ASK_AGAIN_MS = 2000;

interface Newcomer {
  offer: Offer;
  controller: AbortController;
  /** Settles when the port is closed again. */
  probing?: Promise<unknown>;
}

/** Cables that are attached but are no instrument yet. Only meters' own HID cables are opened unasked. */
export class Newcomers {
  readonly changed = new Listeners();
  private readonly pending = new Map<string, Newcomer>();
  private seen = new Set<string>();

  constructor(private readonly bench: Workbench) {}

  offers(): Offer[] {
    return [...this.pending.values()].map(({ offer }) => offer);
  }

  /** Takes the whole list of what is attached. Each cable is considered once for each time it is plugged in. */
  update(ports: readonly PortInfo[]): void {
    const attached = new Set(ports.map(({ conn }) => conn));
    for (const conn of this.pending.keys()) if (!attached.has(conn)) void this.release(conn);
    for (const port of ports)
      if (!this.seen.has(port.conn) && port.usbId && !this.belongsToInstrument(port)) this.welcome(port);
    this.seen = attached;
  }

  /** Leaves a cable alone from now on; resolves when it can be opened. */
  async release(conn: string): Promise<void> {
    const newcomer = this.pending.get(conn);
    if (!newcomer) return;
    this.pending.delete(conn);
    newcomer.controller.abort();
    this.changed.emit();
    await newcomer.probing?.catch(() => {});
  }

  async close(): Promise<void> {
    await Promise.all([...this.pending.keys()].map((conn) => this.release(conn)));
  }

  /** An instrument that has lost its cable finds it again by itself. */
  private belongsToInstrument({ conn, usbId, serialNumber }: PortInfo): boolean {
    return this.bench.instruments.all.some(({ config, connection }) => {
      const isItsKind = config.port
        ? config.port.usbId === usbId && config.port.serialNumber === serialNumber
        : conn.startsWith(config.conn);
      return isItsKind && (!connection || conn.startsWith(config.conn));
    });
  }

  private welcome(port: PortInfo): void {
    const isMeterCable = port.cable.startsWith('hid/');
    const offer: Offer = isMeterCable
      ? { port, state: 'identifying', summary: `${port.label}: looking for the meter…` }
      : {
          port,
          state: 'unopened',
          summary: `${port.conn} (${port.maker ?? port.label}) is plugged in. Is it a meter?`,
        };
    const newcomer = { offer, controller: new AbortController() };
    this.pending.set(port.conn, newcomer);
    this.changed.emit();
    if (isMeterCable) void this.identify(newcomer);
  }

  private async identify(newcomer: Newcomer): Promise<void> {
    const { offer, controller } = newcomer;
    const { conn } = offer.port;
    const { recognise } = await import('./recognise');
    while (!controller.signal.aborted) {
      const recognising = recognise(conn, { signal: controller.signal });
      newcomer.probing = recognising;
      try {
        const {
          candidates: [best],
          certain,
          summary,
        } = await recognising;
        if (best && certain && !controller.signal.aborted) {
          const { config } = await this.bench.instruments.add({ driver: best.driver, conn });
          return this.bench.notices.post('info', `${config.name} was added. ${summary}`);
        }
        Object.assign(offer, { state: 'unresolved', summary });
        if (best) controller.abort();
      } catch (error) {
        Object.assign(offer, { state: 'unresolved', summary: messageOf(error) });
      }
      this.changed.emit();
      await sleep(ASK_AGAIN_MS, controller.signal).catch(() => {});
    }
  }
}
