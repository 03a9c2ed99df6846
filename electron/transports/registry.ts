import { BenchError, toProblem, type Problem } from '@shared/errors';
import type { PortInfo } from '@shared/instrument';
import type { Link, OpenOptions, Transport } from './link';

const transports = Object.values(import.meta.glob<Transport>('./*/transport.ts', { eager: true, import: 'transport' }));

export async function openLink(conn: string, options: OpenOptions): Promise<Link> {
  const scheme = conn.split('/')[0];
  const transport = transports.find((each) => each.scheme === scheme) ?? transports.find((each) => !each.scheme);
  if (!transport) throw new BenchError('usage', `"${conn}" is no connection that Benchlog knows.`);
  return transport.open(conn, options);
}

/** One transport's failure does not hide the others' ports. */
export async function listPorts(): Promise<{ ports: PortInfo[]; problems: Problem[] }> {
  const results = await Promise.allSettled(transports.map(async (transport) => (await transport.list?.()) ?? []));
  return {
    ports: results.flatMap((result) => (result.status === 'fulfilled' ? result.value : [])),
    problems: results.flatMap((result) => (result.status === 'rejected' ? [toProblem(result.reason)] : [])),
  };
}
