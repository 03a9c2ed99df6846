import { createServer, type AddressInfo, type Socket } from 'node:net';
import { listen } from '../runtime/listen';
import { SocketLink } from '../transports/tcp/socket-link';
import { formatAddress, type Address } from './endpoint';
import type { Client, Listener, ListenerEvents } from './listener';
import { findVanished } from './vanished';

/** Notices a client whose cable was pulled, which would otherwise keep the target for ever. */
const KEEP_ALIVE_MS = 5000;
const GOODBYE_MS = 5000;

class TcpClient extends SocketLink implements Client {
  readonly finished: Promise<void>;

  constructor(private readonly peer: Socket) {
    super(formatAddress({ host: peer.remoteAddress ?? '', port: peer.remotePort ?? 0 }), peer);
    this.finished = new Promise((resolve) => peer.once('end', resolve));
  }

  start(): void {
    this.resume();
  }

  /** Destroying a socket that has unread bytes resets it, and the client would lose the end of what it was sent. */
  protected override async release(): Promise<void> {
    this.peer.resume().end();
    setTimeout(() => this.peer.destroy(), GOODBYE_MS).unref();
  }
}

export async function listenTcp(wanted: Address, events: ListenerEvents): Promise<Listener> {
  const sockets = new Set<Socket>();
  let isLooking = false;
  async function dropVanished(): Promise<void> {
    if (isLooking) return;
    isLooking = true;
    for (const socket of await findVanished([...sockets])) socket.destroy();
    isLooking = false;
  }
  const server = createServer({ allowHalfOpen: true, pauseOnConnect: true, noDelay: true }, (socket) => {
    if (!socket.remoteAddress || !events.admits(socket.remoteAddress)) return socket.destroy();
    // The newcomer may be waiting for the place of one that has gone.
    if (sockets.size > 0) void dropVanished();
    sockets.add(socket.setKeepAlive(true, KEEP_ALIVE_MS).once('close', () => sockets.delete(socket)));
    events.connected(new TcpClient(socket));
  });
  await listen(server, wanted.host, wanted.port);
  const { address, port } = server.on('error', events.failed).address() as AddressInfo;
  return {
    address: { host: address, port },
    async close() {
      sockets.forEach((socket) => socket.destroy());
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
