import { BenchError, toProblem, type Problem } from '@shared/errors';
import type { PortInfo } from '@shared/instrument';
import type { Link, OpenOptions, Transport } from './link';

const transports = Object.values(import.meta.glob<Transport>('./*/transport.ts', { eager: true, import: 'transport' }));

/** libsigrok names a HID cable by its USB id alone: `1a86.e008`. */
const withScheme = (conn: string): string => conn.replace(/^[\da-f]{4}\.[\da-f]{4}$/i, 'hid/$&');

function transportOf(conn: string): Transport {
  const scheme = withScheme(conn).split('/')[0];
  const transport = transports.find((each) => each.scheme === scheme) ?? transports.find((each) => !each.scheme);
  if (!transport) throw new BenchError('usage', `"${conn}" is no connection that Benchlog knows.`);
  return transport;
}

export async function openLink(conn: string, options: OpenOptions): Promise<Link> {
  return transportOf(conn).open(withScheme(conn), options);
}

/** The connection's scheme, or `serial`. */
export function schemeOf(conn: string): string {
  return transportOf(conn).scheme ?? 'serial';
}

/** What is known about the port behind a connection, if it is one that gets listed. */
export async function portAt(conn: string): Promise<PortInfo | undefined> {
  // Listing is slow, and pseudo-terminals, links and the demo are never in the list.
  if (schemeOf(conn) === 'serial' && !/\/(tty[A-Za-z.]|cu\.)|^COM\d/i.test(conn)) return undefined;
  const ports = await transportOf(conn)
    .list?.()
    .catch(() => []);
  return ports?.find((port) => port.conn === conn);
}

/** One transport's failure does not hide the others' ports. */
export async function listPorts(): Promise<{ ports: PortInfo[]; problems: Problem[] }> {
  const results = await Promise.allSettled(transports.map(async (transport) => (await transport.list?.()) ?? []));
  return {
    ports: results.flatMap((result) => (result.status === 'fulfilled' ? result.value : [])),
    problems: results.flatMap((result) => (result.status === 'rejected' ? [toProblem(result.reason)] : [])),
  };
}
