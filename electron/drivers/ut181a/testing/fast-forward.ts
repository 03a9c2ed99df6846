import { afterEach, beforeEach, vi } from 'vitest';

export function useFakeClock() {
  const toFake = ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'performance', 'Date'];
  beforeEach(() => void vi.useFakeTimers({ toFake }));
  afterEach(() => void vi.useRealTimers());
}

/** Moves the fake clock on in steps until `work` has settled. */
export async function fastForward(work, stepMs = 20) {
  let settled = false;
  const settle = () => (settled = true);
  work.then(settle, settle);
  while (!settled) {
    await new Promise(setImmediate);
    await vi.advanceTimersByTimeAsync(stepMs);
  }
  return work;
}
