import type { Span } from '@shared/chart';
import type { LogClock, SeriesStatistics } from '@shared/log-file';
import { formatDuration } from '@shared/time';
import { formatQuantity } from '@shared/units';
import { timeText } from '../../chart/time-text';

const HOUR_SECONDS = 3600;

/** A table of elapsed times has no date, and counts from 1970. */
export function isUndated({ clock, extent }: { clock: LogClock; extent?: Span }): boolean {
  return clock === 'meter' && extent !== undefined && extent.fromMs < Date.UTC(1971, 0);
}

export function startText(log: { clock: LogClock; extent?: Span }): string {
  return !log.extent || isUndated(log) ? '—' : timeText(log.extent.fromMs, log.clock).slice(0, 16);
}

export const lengthText = (span: Span | undefined): string => (span ? formatDuration(span.toMs - span.fromMs) : '—');

/** Charge, energy or flux. For other units an integral means nothing. */
export function integralText({ unit, integralSeconds }: Pick<SeriesStatistics, 'unit' | 'integralSeconds'>): string {
  if (unit === 'V') return `${formatQuantity(integralSeconds, 'V')}·s`;
  return ['A', 'W', 'VA'].includes(unit) ? `${formatQuantity(integralSeconds / HOUR_SECONDS, unit)}h` : '—';
}
