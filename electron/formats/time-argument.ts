import { BenchError } from '@shared/errors';
import { DAY_MS, parseDurationMs } from '@shared/time';
import { fromLocalWallClock, parseClockMs, parseDateTime } from './import/dates';
import type { ReadingSource } from './readings/source';
import { wallClockMs } from './tables/table';

/**
 * A moment in a source: a date and time, `10min` after its start, `-1h` before its end, or the first `14:30` in it
 * that is not before `afterMs`.
 */
export function parseTimeArgument(
  text: string,
  source: Pick<ReadingSource, 'extent' | 'meterClock'>,
  afterMs?: number,
): number {
  const { meterClock, extent = { fromMs: 0, toMs: 0 } } = source;
  const fromWallClock = (wallMs: number): number => (meterClock ? wallMs : fromLocalWallClock(wallMs));

  const durationMs = parseDurationMs(text.replace(/^[+-]/, ''));
  if (durationMs !== undefined) return text.startsWith('-') ? extent.toMs - durationMs : extent.fromMs + durationMs;

  const clockMs = parseClockMs(text);
  if (clockMs !== undefined) {
    const startMs = wallClockMs({ timeMs: afterMs ?? extent.fromMs, meterClock });
    const sameDayMs = Math.floor(startMs / DAY_MS) * DAY_MS + clockMs;
    const isNextDay = sameDayMs < startMs && fromWallClock(sameDayMs + DAY_MS) <= extent.toMs;
    return fromWallClock(isNextDay ? sameDayMs + DAY_MS : sameDayMs);
  }

  const { wallMs, offsetMinutes } = parseDateTime(text) ?? {};
  if (wallMs === undefined) {
    throw new BenchError(
      'usage',
      `"${text}" is no time. Write 2026-03-04T14:30, 14:30, 10min (after the start) or -1h (before the end).`,
    );
  }
  if (offsetMinutes === undefined) return fromWallClock(wallMs);
  if (meterClock) throw new BenchError('usage', `These readings have no time zone. Write "${text}" without one.`);
  return wallMs - offsetMinutes * 60_000;
}
