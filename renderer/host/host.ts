import type { Outcome } from '@shared/api/host';

/** The page's side of a host. */
export interface Host {
  kind: 'desktop' | 'web';
  call(method: string, input: unknown): Promise<Outcome>;
  /** What a request takes in place of a path; see `Caller.pathOf`. In a browser this uploads the file. */
  handleOfFile(file: File): Promise<string>;
}

export interface HostEvents {
  event(name: string, payload: unknown): void;
  /** The way to the bench was lost or found again. */
  connected(isConnected: boolean): void;
}
