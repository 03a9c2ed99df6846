import type { PortInfo } from '@shared/instrument';
import { deviceStamp } from './device-stamp';
import { listPorts } from './registry';

const POLL_MS = process.platform === 'linux' ? 400 : 1000;

/** Neither serialport nor node-hid has a hot-plug event, so this polls. Returns the function that stops it. */
export function watchPorts(listener: (ports: PortInfo[]) => void): () => void {
  let stamp: string | undefined;
  let stopped = false;
  const look = async (): Promise<void> => {
    const now = deviceStamp();
    const listing = now === stamp ? undefined : await listPorts();
    stamp = now;
    if (stopped) return;
    if (listing) listener(listing.ports);
    timer.refresh();
  };
  const timer = setTimeout(look, POLL_MS).unref();
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}
