import { z } from 'zod';
import type { Problem } from '../errors';
import { event, request, type Access, type Contract } from './contract';

export const remoteViewConfig = z.object({
  /** The address to listen on: `127.0.0.1` for this computer alone, `0.0.0.0` for every network that it is on. */
  host: z.string().min(1).max(255),
  port: z.number().int().min(0).max(65_535),
});
export type RemoteViewConfig = z.infer<typeof remoteViewConfig>;

/** The links for one address of the computer. */
export interface RemoteLinks {
  address: string;
  view: string;
  overlay: string;
  /** Kept from those who may only view. */
  control?: string;
}

export interface RunningRemoteView {
  /** Who can use it, and for what. */
  exposure: string;
  /** Whether other computers can reach it. */
  isExposed: boolean;
  links: RemoteLinks[];
  /** Browsers and streams. */
  clients: number;
}

export interface SharingStatus {
  /** That of whoever asked. */
  access: Access;
  config: RemoteViewConfig;
  running?: RunningRemoteView;
  /** Why it is off although it was left on. */
  problem?: Problem;
}

export const sharingApi = {
  name: 'sharing',
  requests: {
    status: request('view', z.void()).gives<SharingStatus>(),
    /** Turns the remote view on, now and at later starts. If it is on, it moves. */
    start: request('local', remoteViewConfig).gives<void>(),
    stop: request('local', z.void()).gives<void>(),
    /** Ends every link given out so far. */
    renewLinks: request('local', z.void()).gives<void>(),
  },
  /** It carries no status, because that depends on who asks. */
  events: { changed: event<void>() },
} as const satisfies Contract;
