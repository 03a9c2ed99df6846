import type { Transport } from '../link';
import { connectSocket } from '../tcp/socket-link';
import { ComPortLink } from './com-port-link';

export const transport: Transport = {
  scheme: 'rfc2217',
  async open(conn, { line, signal }) {
    const link = new ComPortLink(conn, await connectSocket(conn, signal));
    try {
      await link.configure(line, signal);
    } catch (error) {
      await link.close();
      throw error;
    }
    return link;
  },
};
