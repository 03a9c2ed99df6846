import type { Transport } from '../link';
import { Bluetooth } from './bluetooth';
import { acquireRadio } from './noble-radio';

export const bluetooth = new Bluetooth(acquireRadio);

export const transport: Transport = {
  scheme: 'bt',
  open: (conn, { signal }) => bluetooth.open(conn, signal),
  list: async () => bluetooth.list(),
};
