import type { Problem } from '../errors';

/** The answer to a request, as a host carries it. */
export type Outcome = { value: unknown } | { problem: Problem };

/** What the desktop's preload puts on `window.benchlog`. */
export interface DesktopBridge {
  call(method: string, input: unknown): Promise<Outcome>;
  onEvent(listener: (name: string, payload: unknown) => void): void;
  /** A resting page is spared the events that only change what is drawn. */
  rest(isResting: boolean): void;
  /** Takes a DOM File. */
  pathOfFile(file: unknown): string;
}

/** What the web host's socket carries. */
export interface SocketRequest {
  id: number;
  method: string;
  input?: unknown;
}
export type SocketMessage = ({ id: number } & Outcome) | { event: string; payload: unknown };

/** The event by which a host's menu or tray asks the page to act. Its payload is a `HostCommand`. */
export const COMMAND_EVENT = 'host.command';

export interface HostCommand {
  /** `show-view` (with the view's id), `add-instrument`, `export-readings`, or a feature's own. */
  name: string;
  argument?: string;
}
