import type { Subscriber } from '../../feed/feed';
import type { History } from '../../feed/history';
import { BATCH_ENTRIES } from '../../storage/log/write-queue';

/**
 * Gives `subscriber` all that the history holds, a part at a time, so that the meters are read in between. `caughtUp`
 * is called before another reading can arrive.
 */
export async function replayHistory(
  history: History,
  subscriber: Required<Pick<Subscriber, 'readings' | 'gap'>>,
  pause: () => Promise<void>,
  caughtUp: () => void,
): Promise<void> {
  const firstMs = history.timeAt(history.firstIndex) ?? Infinity;
  const given = new Set(history.gaps.filter((gap) => gap.timeMs < firstMs));
  for (let index = history.firstIndex; ; await pause()) {
    index = Math.max(index, history.firstIndex);
    const readings = history.slice(index, index + BATCH_ENTRIES);
    index += readings.length;
    const nextMs = history.timeAt(index) ?? Infinity;
    const gaps = history.gaps.filter((gap) => !given.has(gap) && gap.timeMs < nextMs);
    for (const gap of gaps.sort((a, b) => a.timeMs - b.timeMs)) {
      const after = readings.findIndex((reading) => reading.timeMs > gap.timeMs);
      subscriber.readings(readings.splice(0, after < 0 ? Infinity : after));
      subscriber.gap(gap);
      given.add(gap);
    }
    subscriber.readings(readings);
    if (index >= history.endIndex) return caughtUp();
  }
}
