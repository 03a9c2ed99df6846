import { once } from 'node:events';
import type { PortServerStatus } from '@shared/api/ports';
import { PortServer } from '../../forwarding/port-server';
import { interruption } from './interruption';
import { report } from './report';

interface ForwardOptions {
  listen: string;
  params?: string;
  allow?: string[];
  autoConnect?: boolean;
  /** Milliseconds. */
  retry?: number;
}

function totals({ bytesToTarget, bytesFromTarget, droppedBytes, errors, config }: PortServerStatus): string {
  const dropped = droppedBytes > 0 ? `, ${droppedBytes} dropped` : '';
  return `${bytesToTarget} bytes to ${config.target}, ${bytesFromTarget} from it${dropped}; errors: ${errors}.`;
}

function narrateChange(before: PortServerStatus, now: PortServerStatus): void {
  const { target, autoConnect } = now.config;
  for (const client of now.clients) if (!before.clients.includes(client)) report(`${client} connected.`);
  for (const client of before.clients)
    if (!now.clients.includes(client)) report(`${client} left. So far ${totals(now)}`);
  if (autoConnect && now.target === 'open' && before.target !== 'open') report(`${target} is open.`);
  // A target that stays away fails in the same way at every retry, which is said once.
  const isRepeat = autoConnect && now.lastProblem?.message === before.lastProblem?.message;
  if (now.lastProblem && now.errors > before.errors && !isRepeat) report(now.lastProblem.message, 'error');
}

export async function forward(target: string, { allow = [], retry, ...options }: ForwardOptions): Promise<void> {
  const signal = interruption();
  const addresses = allow.flatMap((list) => list.split(',')).map((address) => address.trim());
  const server = new PortServer(1, { ...options, target, allow: addresses, retryMs: retry }, () => {
    const now = server.status;
    narrateChange(told, now);
    told = now;
  });
  let told = server.status;
  await server.start();

  const { config, exposure, isExposed } = server.status;
  report(`Forwarding ${target} on ${config.listen}. ${exposure}`);
  if (isExposed && addresses.length === 0) report('Add --allow ADDRESS to limit who can connect.');
  console.log(config.listen);
  if (!signal.aborted) await once(signal, 'abort');
  await server.close();
  report(`Stopped after ${totals(server.status)}`);
}
