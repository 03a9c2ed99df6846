import type { Link } from '../transports/link';
import type { Address } from './endpoint';

/** A program at the other end of a listener. Its `conn` is its address. */
export interface Client extends Link {
  /** Resolves when it says that it will send no more. It may still be waiting for an answer. */
  readonly finished?: Promise<void>;
  /** Starts reading. Until then, what it sends waits. */
  start(): void;
}

export interface ListenerEvents {
  /** Asked before anything from that address is read. */
  admits(address: string): boolean;
  connected(client: Client): void;
  failed(error: unknown): void;
}

export interface Listener {
  address: Address;
  /** Resolves once its clients are closed too. */
  close(): Promise<void>;
}
