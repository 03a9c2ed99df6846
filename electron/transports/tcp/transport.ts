import type { Transport } from '../link';
import { connectSocket, SocketLink } from './socket-link';

export const transport: Transport = {
  scheme: 'tcp-raw',
  open: async (conn, { signal }) => new SocketLink(conn, await connectSocket(conn, signal)),
};
