import { BenchError } from '@shared/errors';
import type { LineSettings } from '../transports/line-settings';
import type { Link } from '../transports/link';
import { openLink } from '../transports/registry';
import { isEndpoint, parseEndpoint } from './endpoint';
import { connectUdp } from './udp';

/** What a listener is linked to. */
export interface Target {
  kind: 'cable' | 'tcp' | 'udp';
  open(signal: AbortSignal): Promise<Link>;
}

export function parseTarget(text: string, line: LineSettings, datagramBytes: number): Target {
  const linkTo = (conn: string) => (signal: AbortSignal) => openLink(conn, { line, signal });
  if (text === '' || text.startsWith('file/')) {
    throw new BenchError(
      'usage',
      'Name a port to forward: a serial port, hid/…, bt/…, tcp:HOST:N or udp:HOST:N. A file cannot be forwarded.',
    );
  }
  if (!isEndpoint(text)) return { kind: text.startsWith('tcp-raw/') ? 'tcp' : 'cable', open: linkTo(text) };
  const { protocol, host, port } = parseEndpoint(text);
  if (port === 0) throw new BenchError('usage', `"${text}" names no port. Give the number that its server listens on.`);
  if (protocol === 'tcp') return { kind: 'tcp', open: linkTo(`tcp-raw/${host}/${port}`) };
  return { kind: 'udp', open: (signal) => connectUdp({ host, port }, datagramBytes, signal) };
}
