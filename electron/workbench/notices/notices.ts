import type { Notice } from '@shared/api/notices';
import type { Clock } from '../../feed/clock';
import { Listeners } from '../../runtime/listeners';

const KEPT = 20;

/** Messages for the person. The window shows them until dismissed; the command line prints them. */
export class Notices {
  readonly posted = new Listeners<[Notice]>();
  list: Notice[] = [];
  private lastId = 0;

  constructor(private readonly clock: Clock) {}

  post(level: Notice['level'], message: string, instrumentId?: string): void {
    const notice = { id: ++this.lastId, timeMs: this.clock.nowMs(), level, message, instrumentId };
    this.list = [...this.list.filter((other) => other.message !== message), notice].slice(-KEPT);
    this.posted.emit(notice);
  }

  dismiss(id: number): void {
    this.list = this.list.filter((notice) => notice.id !== id);
  }
}
