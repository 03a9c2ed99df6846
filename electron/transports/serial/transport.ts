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

let cached: { stamp: string; ports: Promise<PortInfo[]> } | undefined;

/** On Linux a listing runs udevadm, which is too costly to repeat while nothing changes. */
function list(): Promise<PortInfo[]> {
  const stamp = deviceStamp();
  if (cached?.stamp !== stamp) cached = { stamp, ports: listAfresh() };
  return cached.ports;
}

export const transport: Transport = { open, list };
