import type { DesktopBridge } from '@shared/api/host';
import type { Host, HostEvents } from './host';

export function desktopHost(bridge: DesktopBridge, events: HostEvents): Host {
  bridge.onEvent(events.event);
  return {
    kind: 'desktop',
    // Through JSON as on a socket, which also unwraps Vue's proxies; IPC cannot clone those.
    call: (method, input) => bridge.call(method, input === undefined ? undefined : JSON.parse(JSON.stringify(input))),
    handleOfFile: async (file) => bridge.pathOfFile(file),
  };
}
