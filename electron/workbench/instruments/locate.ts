import { BenchError } from '@shared/errors';
import type { InstrumentConfig, PortInfo } from '@shared/instrument';

const DOUBT = 'The cable has no serial number, so check that it is the same meter.';

export interface Location {
  conn: string;
  /** What the person should be told about it. */
  remark?: string;
}

/**
 * Finds an instrument's cable among the free `ports`. `bystanders` are the ports that were there while the instrument
 * was elsewhere: without a serial number to go by, only a port that has appeared since can be its cable.
 */
export function locate(
  { conn, port: cable }: Pick<InstrumentConfig, 'conn' | 'port'>,
  ports: readonly PortInfo[],
  bystanders: ReadonlySet<string>,
): Location {
  if (!cable?.usbId) return { conn };
  const alike = ports.filter(({ usbId, serialNumber }) => usbId === cable.usbId && serialNumber === cable.serialNumber);
  if (alike.some((port) => port.conn === conn)) return { conn };
  const [moved, another] = cable.serialNumber ? alike : alike.filter((port) => !bystanders.has(port.conn));
  if (moved && !another) {
    const doubt = cable.serialNumber ? '' : ` ${DOUBT}`;
    return { conn: moved.conn, remark: `moved from ${conn} to ${moved.conn}.${doubt}` };
  }
  if (moved) {
    throw new BenchError('ambiguous', `Several cables look like the one from ${conn}. Unplug the others for a moment.`);
  }
  if (ports.some((port) => port.conn === conn)) {
    throw new BenchError(
      'not-found',
      `${conn} is now a different cable. Plug the first one back in, or add a new instrument.`,
    );
  }
  throw new BenchError('disconnected', `${conn} is unplugged. Plug the cable back in.`);
}

/** Follows one instrument's cable over unplugging and plugging in. */
export class CableTracker {
  private bystanders: ReadonlySet<string> | undefined;
  private wasOpen = false;

  find(config: Pick<InstrumentConfig, 'conn' | 'port'>, ports: readonly PortInfo[]): Location {
    const present = new Set(ports.map(({ conn }) => conn));
    this.bystanders = new Set([...(this.bystanders ?? present)].filter((conn) => present.has(conn)));
    const location = locate(config, ports, this.bystanders);
    const isDoubtful = this.wasOpen && config.port && !config.port.serialNumber;
    return isDoubtful ? { remark: `is back on ${location.conn}. ${DOUBT}`, ...location } : location;
  }

  /** Whatever is attached when this link breaks was not unplugged with it. */
  opened(): void {
    this.bystanders = undefined;
    this.wasOpen = true;
  }
}
