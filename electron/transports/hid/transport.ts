// The forms of a connection are libsigrok's: src/serial_hid.c.
import type { Device } from 'node-hid';
import { BenchError } from '@shared/errors';
import type { PortInfo } from '@shared/instrument';
import { withDeadline } from '../../runtime/waiting';
import type { Link, OpenOptions, Transport } from '../link';
import { BRIDGES, type Bridge } from './bridges';
import { cableBusy, explainLoadError, explainOpenError } from './errors';
import { HidLink } from './hid-link';

const SYSTEM_TIMEOUT_MS = 5000;
/** Generic desktop and consumer controls: a CH9329 can also be a keyboard and a mouse. */
const INPUT_USAGE_PAGES = [0x01, 0x0c];

interface Cable extends PortInfo {
  bridge: Bridge;
  path: string;
  usbId: string;
}

/** Linux lets a device be opened twice, and two drivers would then answer each other's meter. */
const openPaths = new Set<string>();

const stuck = (): BenchError => new BenchError('timeout', 'The USB system does not answer. Plug the cable in again.');

function cableOf({ vendorId, productId, path, usagePage = 0, manufacturer, serialNumber }: Device): Cable[] {
  const usbId = [vendorId, productId].map((id) => id.toString(16).padStart(4, '0')).join(':');
  const bridge = BRIDGES.find(({ usbIds }) => usbIds.includes(usbId));
  if (!bridge || !path || (bridge.id === 'ch9329' && INPUT_USAGE_PAGES.includes(usagePage))) return [];
  const cable = `hid/${bridge.id}`;
  const names = { maker: manufacturer || undefined, serialNumber: serialNumber || undefined };
  return [{ conn: `${cable}/raw=${path}`, cable, label: bridge.label, usbId, ...names, bridge, path }];
}

async function attachedCables(): Promise<Cable[]> {
  try {
    const { devicesAsync } = await import('node-hid');
    const cables = (await withDeadline(devicesAsync(), SYSTEM_TIMEOUT_MS, stuck)).flatMap(cableOf);
    // A device is listed once for each of its usages.
    return [...new Map(cables.map((cable) => [cable.path, cable])).values()];
  } catch (error) {
    throw error instanceof BenchError ? error : explainLoadError(error);
  }
}

/** `hid[/CHIP|/VID.PID][/raw=PATH|/sn=SERIAL]` */
function parseConn(conn: string): (cable: Cable) => boolean {
  const form = /^hid(?:\/([\w.]+))?(?:\/raw=(.+)|\/sn=(.+))?$/.exec(conn);
  const [, typedKind, path, serialNumber] = form ?? [];
  const kind = typedKind?.toLowerCase().replace('.', ':');
  if (!form || (kind && !BRIDGES.some(({ id, usbIds }) => id === kind || usbIds.includes(kind)))) {
    const known = BRIDGES.map(({ id }) => `hid/${id}`).join(', ');
    throw new BenchError(
      'usage',
      `"${conn}" is no cable that Benchlog knows. Use ${known}, or one from "benchlog --scan".`,
    );
  }
  return (cable) =>
    (!kind || kind === cable.bridge.id || kind === cable.usbId) &&
    (!path || path === cable.path) &&
    (!serialNumber || serialNumber === cable.serialNumber);
}

async function findCable(conn: string): Promise<Cable> {
  const isMeant = parseConn(conn);
  const attached = await attachedCables();
  const [cable, ...more] = attached.filter(isMeant);
  const listed = (cables: Cable[]): string => cables.map((each) => each.conn).join(', ');
  if (!cable) {
    const remedy = attached.length > 0 ? `Plug it in, or use ${listed(attached)}.` : 'Plug it in.';
    throw new BenchError('not-found', `There is no cable ${conn}. ${remedy}`);
  }
  if (more.length > 0)
    throw new BenchError('ambiguous', `Several cables match ${conn}. Choose from ${listed([cable, ...more])}.`);
  return cable;
}

async function open(conn: string, { line, signal }: OpenOptions): Promise<Link> {
  const { bridge, path, usbId } = await findCable(conn);
  const reports = bridge.setUp?.(line) ?? [];
  const { HIDAsync } = await import('node-hid');
  if (openPaths.has(path)) throw cableBusy(conn);
  openPaths.add(path);
  const opening = HIDAsync.open(path).catch((error) => Promise.reject(explainOpenError(error, conn, path, usbId)));
  let link: HidLink;
  try {
    link = new HidLink(conn, await withDeadline(opening, SYSTEM_TIMEOUT_MS, stuck, signal), bridge, line);
  } catch (error) {
    openPaths.delete(path);
    // It may still open after the wait was given up.
    opening.then((device) => device.close()).catch(() => {});
    throw error;
  }
  void link.closed.then(() => openPaths.delete(path));
  await link.setUp(reports);
  return link;
}

async function list(): Promise<PortInfo[]> {
  return (await attachedCables()).map(({ bridge, path, ...port }) => port);
}

export const transport: Transport = { scheme: 'hid', open, list };
