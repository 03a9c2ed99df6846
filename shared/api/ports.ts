// The operations follow Eclipse TCF's PortServer service.
import { z } from 'zod';
import type { Problem } from '../errors';
import { event, request, type Contract } from './contract';

export const DEFAULT_RETRY_MS = 3000;

export const portServerConfig = z.object({
  /** `tcp:[HOST:]N` or `udp:[HOST:]N`. Without a host it is loopback; port 0 takes a free one. */
  listen: z.string().max(300),
  /** A connection as after `conn=`, or `tcp:[HOST:]N` or `udp:[HOST:]N`. */
  target: z.string().max(1000),
  /** `9600:8:N:1:S` or `9600/8n1`. */
  params: z.string().max(100).optional(),
  autoConnect: z.boolean().optional(),
  retryMs: z.number().min(10).max(86_400_000).optional(),
  /** Addresses and networks, such as `192.168.1.0/24`. Without any, whoever reaches the port may use it. */
  allow: z.array(z.string().max(100)).max(256).optional(),
});
export type PortServerConfig = z.infer<typeof portServerConfig>;

export interface PortServerStatus {
  id: number;
  /** With the defaults filled in, and the port that it really has. */
  config: Required<PortServerConfig>;
  /** Who can use it, as a sentence. */
  exposure: string;
  /** Whether other computers can reach it. */
  isExposed: boolean;
  /** `idle` waits for a client before it opens the target. */
  target: 'idle' | 'open' | 'retrying';
  /** `192.168.1.7:50412` */
  clients: string[];
  bytesToTarget: number;
  bytesFromTarget: number;
  /** From a side that cannot be paused, while the other side took nothing. */
  droppedBytes: number;
  errors: number;
  lastProblem?: Problem;
}

export interface PortCapabilities {
  listeners: string[];
  targets: string[];
  /** Of one server whose target is a TCP or UDP port. Every other takes one. */
  maxClients: number;
  defaultRetryMs: number;
}

// A port server has no authentication, so even its address is kept from those who may only view.
export const portsApi = {
  name: 'ports',
  requests: {
    create: request('local', portServerConfig).gives<PortServerStatus>(),
    delete: request('local', z.number()).gives<void>(),
    list: request('control', z.void()).gives<PortServerStatus[]>(),
    getConfig: request('control', z.number()).gives<Required<PortServerConfig>>(),
    getCapabilities: request('control', z.void()).gives<PortCapabilities>(),
  },
  events: {
    added: event<PortServerStatus>('control'),
    removed: event<number>('control'),
    changed: event<PortServerStatus[]>('control'),
  },
} as const satisfies Contract;
