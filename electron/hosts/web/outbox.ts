import type { WebSocket } from 'ws';
import { Listeners } from '../../runtime/listeners';

const CONFIRM_AFTER_BYTES = 16_384;
const BEHIND_BYTES = 65_536;

/**
 * What is on its way to one browser. The system's buffers can hold many seconds of old readings, so a ping asks the
 * browser to confirm what it has. While it is behind, only the newest of each event is kept for it.
 */
export class Outbox {
  private readonly held = new Map<string, Buffer>();
  private readonly progressed = new Listeners();
  private unconfirmedBytes = 0;
  private ping: { sentAtMs: number; coversBytes: number } | undefined;

  constructor(private readonly socket: WebSocket) {
    socket.on('pong', () => this.confirmed()).on('close', () => this.progressed.emit());
  }

  /** How long the browser has owed an answer to a ping. */
  get silentMs(): number {
    return this.ping ? performance.now() - this.ping.sentAtMs : 0;
  }

  /** For what must not be skipped. */
  send(message: Buffer): void {
    this.socket.send(message, { binary: false });
    this.unconfirmedBytes += message.length;
    if (this.unconfirmedBytes >= CONFIRM_AFTER_BYTES) this.askToConfirm();
  }

  /** For a state, which a later message with the same key replaces. */
  update(key: string, message: Buffer): void {
    this.held.delete(key);
    if (this.isBehind) this.held.set(key, message);
    else this.send(message);
  }

  askToConfirm(): void {
    if (this.ping) return;
    this.ping = { sentAtMs: performance.now(), coversBytes: this.unconfirmedBytes };
    this.socket.ping();
  }

  /** Resolves when the browser has caught up or gone. */
  async caughtUp(): Promise<void> {
    while (this.isBehind && this.socket.readyState === this.socket.OPEN) {
      await new Promise<void>((resolve) => {
        const remove = this.progressed.add(() => resolve(remove()));
      });
    }
  }

  private get isBehind(): boolean {
    return Math.max(this.unconfirmedBytes, this.socket.bufferedAmount) >= BEHIND_BYTES;
  }

  private confirmed(): void {
    this.unconfirmedBytes -= this.ping?.coversBytes ?? 0;
    this.ping = undefined;
    if (this.isBehind) return this.askToConfirm();
    this.held.forEach((message) => this.send(message));
    this.held.clear();
    this.progressed.emit();
  }
}
