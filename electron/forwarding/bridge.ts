import { withDeadline } from '../runtime/waiting';
import type { Link } from '../transports/link';
import type { Client } from './listener';
import { Pump } from './pump';

/** `echo '*IDN?' | nc` finishes sending and then waits, so a finished client stays until the target is this quiet. */
const LINGER_MS = 1000;
/** How long the last bytes of a side that has gone may wait for the other side to take them. */
const LAST_BYTES_MS = 30_000;

export interface BridgeEvents {
  counted(what: 'bytesToTarget' | 'bytesFromTarget' | 'droppedBytes', count: number): void;
  failed(error: unknown): void;
}

/**
 * Links a client and a target, both ways, until one has gone and its last bytes are delivered. It closes neither.
 * `wanted` tells whether another client waits for the target, which cuts the lingering short.
 */
export async function bridge(client: Client, target: Link, wanted: () => boolean, events: BridgeEvents): Promise<void> {
  let lastHeardMs = 0;
  let onBroken = (): void => {};
  const broken = new Promise<void>((resolve) => (onBroken = resolve));
  const dropped = (count: number): void => events.counted('droppedBytes', count);
  const toTarget = new Pump(client, target, {
    moved: (count) => events.counted('bytesToTarget', count),
    dropped,
    failed(error) {
      if (target.isOpen) events.failed(error);
      onBroken();
    },
  });
  const toClient = new Pump(target, client, {
    moved(count) {
      lastHeardMs = performance.now();
      events.counted('bytesFromTarget', count);
    },
    dropped,
    failed: onBroken,
  });
  client.start();

  let linger: NodeJS.Timeout | undefined;
  let over = false;
  const quiet = new Promise<void>((resolve) => {
    void client.finished?.then(async () => {
      await toTarget.empty();
      if (over) return;
      lastHeardMs = performance.now();
      const isQuiet = (): boolean => toClient.isEmpty && performance.now() - lastHeardMs >= LINGER_MS;
      linger = setInterval(() => (wanted() || isQuiet()) && resolve(), LINGER_MS / 20);
    });
  });

  await Promise.race([client.closed, target.closed, broken, quiet]);
  over = true;
  clearInterval(linger);
  const [finishing, idle] = target.isOpen ? [toTarget, toClient] : [toClient, toTarget];
  idle.stop();
  await withDeadline(finishing.empty(), LAST_BYTES_MS, () => new Error()).catch(() => {});
  finishing.stop();
}
