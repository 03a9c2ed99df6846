import { lstatSync } from 'node:fs';
import { BenchError, messageOf } from '@shared/errors';
import type { PortInfo } from '@shared/instrument';
import { deviceStamp } from '../device-stamp';
import type { Link, OpenOptions, Transport } from '../link';
import { explainOpenError, isLocked, portBusy } from './errors';
import { SerialLink, type Port } from './serial-link';

async function open(path: string, { line }: OpenOptions): Promise<Link> {
  if (isLocked(path)) throw portBusy(path);
  const { SerialPort } = await import('serialport');
  const { baudRate, dataBits, parity, stopBits, flow } = line;
  const software = flow === 'xon-xoff';
  const options = {
    path,
    baudRate,
    dataBits,
    parity,
    stopBits,
    rtscts: flow === 'rts-cts',
    xon: software,
    xoff: software,
  };
  let port: Port;
  try {
    port = (await SerialPort.binding.open(options)) as Port;
  } catch (error) {
    throw explainOpenError(error, path);
  }
  const link = new SerialLink(path, port, line);
  // Ports without modem lines, such as RFCOMM, refuse this in several ways and work all the same.
  await link.setLines({ rts: line.rts, dtr: line.dtr }).catch(() => {});
  return link;
}

async function listAfresh(): Promise<PortInfo[]> {
  const { SerialPort } = await import('serialport');
  const ports = await SerialPort.list().catch((error) => {
    const remedy = process.platform === 'linux' ? 'Install udev, or type' : 'Type';
    throw new BenchError(
      'unavailable',
      `Serial ports cannot be listed (${messageOf(error)}). ${remedy} the port's name.`,
    );
  });
  return ports
    .map(({ path, manufacturer, serialNumber, vendorId, productId }) => ({
      conn: path,
      cable: 'serial',
      label: vendorId ? 'USB serial port' : 'Serial port',
      usbId: vendorId && productId ? `${vendorId}:${productId}`.toLowerCase() : undefined,
      maker: manufacturer,
      serialNumber,
    }))
    .sort((a, b) => Number(!a.usbId) - Number(!b.usbId) || a.conn.localeCompare(b.conn, 'en', { numeric: true }));
}

const LISTING_LASTS_MS = 5000;
let cached: { stamp: string; ports: PortInfo[] } | undefined;

/** Includes the ports' own device files, so that a listing never vouches for another cable under the same name. */
function stampOf(ports: readonly PortInfo[]): string {
  const createdAt = ({ conn }: PortInfo): number | undefined => lstatSync(conn, { throwIfNoEntry: false })?.ctimeMs;
  return [deviceStamp(), Math.floor(performance.now() / LISTING_LASTS_MS), ...ports.map(createdAt)].join();
}

/** On Linux a listing runs udevadm, which is too costly to repeat often while nothing changes. */
async function list(): Promise<PortInfo[]> {
  if (process.platform !== 'linux') return listAfresh();
  if (cached && cached.stamp === stampOf(cached.ports)) return cached.ports;
  const ports = await listAfresh();
  cached = { stamp: stampOf(ports), ports };
  return ports;
}

export const transport: Transport = { open, list };
