import { expect, onTestFinished, test, vi } from 'vitest';
import { throttle } from './waiting';

test('a throttle acts at once, gathers what follows, and sets no timer while triggers are rare', () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  onTestFinished(() => vi.useRealTimers());
  const timesMs = [];
  const { trigger } = throttle(25, () => timesMs.push(performance.now()));
  for (const pauseMs of [10, 10, 80, 100]) {
    trigger();
    vi.advanceTimersByTime(pauseMs);
  }
  trigger();
  expect(timesMs).toEqual([0, 25, 100, 200]);
  expect(vi.getTimerCount()).toBe(0);
});
