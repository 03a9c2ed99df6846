import { expect, onTestFinished, test, vi } from 'vitest';
import { at, volts } from './testing/logs';
import { WriteQueue } from './write-queue';

const disk = vi.hoisted(() => ({ commitMs: 0, commits: [] }));

vi.mock('./writer-thread', () => ({
  WriterThread: class {
    async ask({ batches = [] }) {
      const count = batches.reduce((sum, batch) => sum + batch.readingCount, 0);
      if (count > 0) {
        await new Promise((resolve) => setTimeout(resolve, disk.commitMs));
        disk.commits.push({ count, atMs: performance.now() });
      }
      return { storedNumber: batches.at(-1)?.number };
    }
  },
}));

/** How many commits 60 readings took, and the longest that one waited for the disk. */
async function log({ commitMs, everyMs }) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => vi.useRealTimers());
  Object.assign(disk, { commitMs, commits: [] });
  const queue = new WriteQueue({ defaultName: 'Test' });
  await queue.opened;
  for (let index = 0; index < 60; index++) {
    queue.push(at(index * everyMs, volts(1)));
    await vi.advanceTimersByTimeAsync(everyMs);
  }
  await vi.advanceTimersByTimeAsync(5000);
  const waitsMs = disk.commits
    .flatMap(({ count, atMs }) => Array(count).fill(atMs))
    .map((atMs, index) => atMs - index * everyMs);
  expect(waitsMs).toHaveLength(60);
  return { commitCount: disk.commits.length, longestWaitMs: Math.max(...waitsMs) };
}

test.each([
  { commitMs: 5, everyMs: 50 },
  { commitMs: 5, everyMs: 1700 },
  { commitMs: 390, everyMs: 50 },
  { commitMs: 390, everyMs: 1700 },
])('a reading every $everyMs ms is on disk within a second, where a commit takes $commitMs ms', async (pace) => {
  expect((await log(pace)).longestWaitMs).toBeLessThan(1000);
});

test('two readings a second take about one commit a second', async () => {
  expect((await log({ commitMs: 5, everyMs: 500 })).commitCount).toBeLessThanOrEqual(31);
});
