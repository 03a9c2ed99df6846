import { connect, type Socket } from 'node:net';
import { BenchError, messageOf, systemCodeOf } from '@shared/errors';
import { withDeadline } from '../../runtime/waiting';
import { Link } from '../link';

const CONNECT_TIMEOUT_MS = 5000;
const KEEP_ALIVE_MS = 5000;

function explain(error: unknown, host: string, port: number): unknown {
  switch (systemCodeOf(error)) {
    case 'ECONNREFUSED':
      return new BenchError('refused', `${host} refused the connection to port ${port}. Check that its server runs.`);
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return new BenchError('not-found', `The host "${host}" was not found. Check its name and the network.`);
    case 'EHOSTUNREACH':
    case 'ENETUNREACH':
      return new BenchError('unavailable', `${host} cannot be reached. Check its address and the network.`);
    default:
      return error;
  }
}

/** Connects to `SCHEME/HOST/PORT`. */
export async function connectSocket(conn: string, signal?: AbortSignal): Promise<Socket> {
  const [scheme, host, portText = '', ...rest] = conn.split('/');
  const port = /^\d{1,5}$/.test(portText) ? Number(portText) : 0;
  if (!host || port < 1 || port > 65_535 || rest.length > 0) {
    throw new BenchError('usage', `"${conn}" needs a host and a port, as in ${scheme}/192.168.1.20/5025.`);
  }
  const socket = connect({ host: host.replace(/^\[(.*)\]$/, '$1'), port, noDelay: true, autoSelectFamily: true });
  try {
    await withDeadline(
      new Promise((resolve, reject) => socket.once('connect', resolve).on('error', reject)),
      CONNECT_TIMEOUT_MS,
      () => new BenchError('timeout', `${host} does not answer on port ${port}. Check its address and the network.`),
      signal,
    );
  } catch (error) {
    socket.destroy();
    throw explain(error, host, port);
  }
  return socket.setKeepAlive(true, KEEP_ALIVE_MS);
}

export class SocketLink extends Link {
  constructor(
    conn: string,
    private readonly socket: Socket,
  ) {
    super(conn);
    const lost = (why: string): void => this.end(new BenchError('disconnected', `The connection to ${conn} ${why}.`));
    socket.on('data', (bytes) => this.received(bytes));
    socket.on('error', (error) => lost(`broke (${messageOf(error)})`));
    socket.on('close', () => lost('was closed by the other side'));
  }

  override pause(): void {
    this.socket.pause();
  }

  override resume(): void {
    this.socket.resume();
  }

  protected send(bytes: Uint8Array): Promise<void> {
    return new Promise((resolve, reject) => {
      this.socket.write(bytes, (error) =>
        error ? reject(new BenchError('disconnected', `The connection to ${this.conn} broke.`)) : resolve(),
      );
    });
  }

  protected async release(): Promise<void> {
    this.socket.destroy();
  }
}
