import type { PortInfo } from '@shared/instrument';
import { deviceStamp } from './device-stamp';
import { listPorts } from './registry';

/** Identifying a meter's own cable takes under 2 s, so a reading shows within 3 s of plugging it in. */
const POLL_MS = 800;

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
