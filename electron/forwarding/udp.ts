import { createSocket, type Socket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { once } from 'node:events';
import { isIPv6 } from 'node:net';
import { BenchError, messageOf, systemCodeOf } from '@shared/errors';
import { explainListenError } from '../runtime/listen';
import { withDeadline } from '../runtime/waiting';
import { Link } from '../transports/link';
import { formatAddress, type Address } from './endpoint';
import type { Client, Listener, ListenerEvents } from './listener';

/** A byte stream is cut to fit an Ethernet frame. A datagram is passed on whole. */
export const DATAGRAM_BYTES = { fromStream: 1400, fromDatagram: 65_535 };
const LOOKUP_TIMEOUT_MS = 5000;

const socketFor = (host: string): Socket => createSocket(isIPv6(host) ? 'udp6' : 'udp4');

async function sendDatagrams(socket: Socket, bytes: Uint8Array, size: number, to?: Address): Promise<void> {
  for (let offset = 0; offset < bytes.length; offset += size) {
    await new Promise<void>((resolve, reject) => {
      const datagram = bytes.subarray(offset, offset + size);
      const sent = (error: Error | null): void => (error ? reject(error) : resolve());
      if (to) socket.send(datagram, to.port, to.host, sent);
      else socket.send(datagram, sent);
    });
  }
}

class UdpClient extends Link implements Client {
  constructor(
    private readonly socket: Socket,
    private readonly peer: Address,
    private readonly datagramBytes: number,
  ) {
    super(formatAddress(peer));
  }

  start(): void {
    // Datagrams cannot be held back; the link keeps the first ones.
  }

  deliver(bytes: Uint8Array): void {
    this.received(bytes);
  }

  protected send(bytes: Uint8Array): Promise<void> {
    return sendDatagrams(this.socket, bytes, this.datagramBytes, this.peer);
  }

  protected async release(): Promise<void> {
    // The socket is the listener's.
  }
}

/** UDP has no goodbye, so the one client is whoever sent last. */
export async function listenUdp(wanted: Address, datagramBytes: number, events: ListenerEvents): Promise<Listener> {
  const socket = socketFor(wanted.host);
  let client: UdpClient | undefined;
  socket.on('message', (bytes, { address, port }) => {
    if (!events.admits(address)) return;
    const peer = { host: address, port };
    if (!client?.isOpen || client.conn !== formatAddress(peer)) {
      void client?.close();
      client = new UdpClient(socket, peer, datagramBytes);
      events.connected(client);
    }
    client.deliver(bytes);
  });
  try {
    const listening = once(socket, 'listening');
    socket.bind(wanted.port, wanted.host);
    await listening;
  } catch (error) {
    socket.close();
    throw explainListenError(error, wanted.host, wanted.port);
  }
  const { address, port } = socket.on('error', events.failed).address();
  return {
    address: { host: address, port },
    async close() {
      await client?.close();
      await new Promise<void>((resolve) => socket.close(resolve));
    },
  };
}

class UdpTarget extends Link {
  constructor(
    conn: string,
    private readonly socket: Socket,
    private readonly datagramBytes: number,
  ) {
    super(conn);
    socket.on('message', (bytes) => this.received(bytes));
    socket.on('error', (error) => this.end(this.explain(error)));
  }

  protected async send(bytes: Uint8Array): Promise<void> {
    await sendDatagrams(this.socket, bytes, this.datagramBytes).catch((error) => {
      throw this.explain(error);
    });
  }

  protected release(): Promise<void> {
    return new Promise((resolve) => this.socket.close(resolve));
  }

  private explain(error: unknown): BenchError {
    return systemCodeOf(error) === 'ECONNREFUSED'
      ? new BenchError('refused', `${this.conn} refused the data. Check that its server runs.`)
      : new BenchError('unavailable', `Cannot send to ${this.conn} (${messageOf(error)}). Check the network.`);
  }
}

export async function connectUdp(to: Address, datagramBytes: number, signal: AbortSignal): Promise<Link> {
  const notFound = (): BenchError =>
    new BenchError('not-found', `The host "${to.host}" was not found. Check its name and the network.`);
  const found = lookup(to.host, { verbatim: false }).catch(() => Promise.reject(notFound()));
  const { address } = await withDeadline(found, LOOKUP_TIMEOUT_MS, notFound, signal);
  const socket = socketFor(address);
  const link = new UdpTarget(`udp:${formatAddress(to)}`, socket, datagramBytes);
  const connected = new Promise<void>((resolve) => socket.once('connect', resolve).connect(to.port, address));
  const failure = await Promise.race([connected, link.closed]);
  if (failure) throw failure;
  return link;
}
