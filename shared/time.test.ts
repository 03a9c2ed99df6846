import { afterEach, expect, test, vi } from 'vitest';
import { formatDuration, formatLocalTime, formatMeterTime, parseDurationMs } from './time';

afterEach(() => void vi.unstubAllEnvs());

test.each([
  ['Europe/Berlin', '2026-10-25T00:59:59.999Z', '2026-10-25T02:59:59.999+02:00'],
  ['Europe/Berlin', '2026-10-25T01:00:00.007Z', '2026-10-25T02:00:00.007+01:00'],
  ['America/St_Johns', '2026-01-01T00:00:00.020Z', '2025-12-31T20:30:00.020-03:30'],
])('in %s, %s is %s', (zone, instant, text) => {
  vi.stubEnv('TZ', zone);
  expect(formatLocalTime(Date.parse(instant))).toBe(text);
});

test("a meter's time is never shifted", () => {
  vi.stubEnv('TZ', 'Europe/Berlin');
  expect(formatMeterTime(Date.UTC(2026, 2, 29, 2, 30))).toBe('2026-03-29T02:30:00');
});

test.each([
  ['500', 500],
  ['500ms', 500],
  ['1.5s', 1500],
  ['1h 30min', 5_400_000],
  ['2D', 172_800_000],
  ['', undefined],
  ['5x', undefined],
  ['-1s', undefined],
])('the duration "%s" is %s ms', (text, durationMs) => expect(parseDurationMs(text)).toBe(durationMs));

test.each([
  [250, '250 ms'],
  [1250, '1.25 s'],
  [59_999, '1 min'],
  [725_000, '12 min 5 s'],
  [273_660_000, '3 d 4 h'],
])('%d ms is %s', (durationMs, text) => expect(formatDuration(durationMs)).toBe(text));
