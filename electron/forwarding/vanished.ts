// The table: Linux, Documentation/networking/proc_net_tcp.rst.
import { readFile } from 'node:fs/promises';
import { SocketAddress, type Socket } from 'node:net';
import { endianness } from 'node:os';

/** Each waits twice as long as the one before, so on a local network these take about 6 s. */
const UNANSWERED_RESENDS = 5;
const ESTABLISHED = '01';

/** From `0100007F:13A1`, in which each 32-bit word of the address is in the computer's own byte order. */
function addressOf(written: string): string {
  const [words = '', port = ''] = written.split(':');
  const bytes = Buffer.from(words, 'hex');
  if (endianness() === 'LE') bytes.swap32();
  const long = bytes.toString('hex').replace(/.{4}(?=.)/g, '$&:');
  const host = bytes.length === 4 ? bytes.join('.') : new SocketAddress({ address: long, family: 'ipv6' }).address;
  return `${host} ${parseInt(port, 16)}`;
}

/** The connections in `table` whose peer no longer acknowledges, each as `HOST PORT HOST PORT` with our end first. */
export function unansweredIn(table: string): string[] {
  return table.split('\n').flatMap((line) => {
    const [, local = '', remote = '', state, , , resends = ''] = line.trim().split(/\s+/);
    const isUnanswered = state === ESTABLISHED && parseInt(resends, 16) >= UNANSWERED_RESENDS;
    return isUnanswered ? [`${addressOf(local)} ${addressOf(remote)}`] : [];
  });
}

/**
 * The sockets whose peer has gone while bytes were on their way to it. Keep-alive does not run then, Linux resends for a
 * quarter of an hour, and Node cannot shorten that. Other systems have no such table, and give none.
 */
export async function findVanished(sockets: readonly Socket[]): Promise<Socket[]> {
  const tables = ['tcp', 'tcp6'].map((name) => readFile(`/proc/net/${name}`, 'latin1').catch(() => ''));
  const unanswered = (await Promise.all(tables)).flatMap(unansweredIn);
  return sockets.filter(({ localAddress, localPort, remoteAddress, remotePort }) =>
    unanswered.includes(`${localAddress} ${localPort} ${remoteAddress} ${remotePort}`),
  );
}
