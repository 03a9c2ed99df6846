import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { formatLocalTime } from '@shared/time';
import { Clock } from './clock';

const START_MS = Date.UTC(2026, 9, 25, 0, 59, 59);
const HOUR_MS = 3_600_000;
let clock;
let jumps;

beforeEach(() => {
  vi.useFakeTimers({ now: START_MS });
  clock = new Clock();
  jumps = [];
  clock.watch((jump) => jumps.push(jump));
});
afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllEnvs();
});

it('follows the computer through the end of daylight saving', () => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  expect(formatLocalTime(clock.nowMs())).toBe('2026-10-25T02:59:59.000+02:00');
  vi.advanceTimersByTime(60_000);
  expect(formatLocalTime(clock.nowMs())).toBe('2026-10-25T02:00:59.000+01:00');
  expect(jumps).toEqual([]);
});

it('follows a sleep or a step forward, and tells of it', () => {
  vi.setSystemTime(START_MS + HOUR_MS);
  expect(clock.nowMs()).toBe(START_MS + HOUR_MS);
  expect(jumps).toEqual([{ type: 'pause', fromMs: START_MS, toMs: START_MS + HOUR_MS }]);
});

it('keeps counting real time after a step back, and tells of it', () => {
  vi.setSystemTime(START_MS - HOUR_MS);
  expect(clock.nowMs()).toBe(START_MS);
  vi.advanceTimersByTime(10_000);
  expect(clock.nowMs()).toBe(START_MS + 9990);
  expect(jumps).toEqual([{ type: 'set-back', timeMs: START_MS, behindMs: HOUR_MS }]);
});

it('meets the computer again after a small correction', () => {
  vi.setSystemTime(START_MS - 300);
  vi.advanceTimersByTime(301_000);
  expect(clock.nowMs()).toBe(Date.now());
  expect(jumps).toEqual([]);
});
