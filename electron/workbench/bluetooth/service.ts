import { bluetoothApi } from '@shared/api/bluetooth';
import type { PortInfo } from '@shared/instrument';
import { bluetooth } from '../../transports/bluetooth/transport';
import type { Service } from '../service';

export const service: Service<typeof bluetoothApi> = {
  contract: bluetoothApi,
  start(_bench, emit) {
    const closing = new AbortController();
    let running: Promise<PortInfo[]> | undefined;
    const scan = (): Promise<PortInfo[]> =>
      bluetooth
        .scan({ signal: closing.signal, onFound: () => emit('found', bluetooth.list()) })
        .finally(() => (running = undefined));
    return {
      handlers: { scan: () => (running ??= scan()) },
      close: () => closing.abort(),
    };
  },
};
