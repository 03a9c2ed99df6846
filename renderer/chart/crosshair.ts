import type { SeriesBuckets } from '@shared/chart';
import { formatQuantity } from '@shared/units';

/** A measured value, with all its digits and no others. */
export function exactText(value: number, unit: string): string {
  return formatQuantity(value, unit, Math.min(10, value.toExponential().replace(/e.*|\D/g, '').length));
}

/** What the series held at a time: the nearest reading or bucket, but nothing where its line is broken. */
export function textAt(series: SeriesBuckets, atMs: number, toleranceMs: number): string | undefined {
  if (series.overloads.some(({ fromMs, toMs }) => fromMs <= atMs && atMs <= toMs)) return 'OL';
  const { timeMs, min, max, breaks, unit } = series;
  const after = timeMs.findIndex((time) => time >= atMs);
  const distance = (index: number): number => Math.abs((timeMs[index] ?? Infinity) - atMs);
  const nearest = after < 0 ? timeMs.length - 1 : distance(after - 1) < distance(after) ? after - 1 : after;
  const onLine = after > 0 && !breaks.includes(after);
  const [low, high] = [min[nearest], max[nearest]];
  if (low === undefined || high === undefined || (!onLine && distance(nearest) > toleranceMs)) return undefined;
  return low === high ? exactText(low, unit) : `${exactText(low, unit)} … ${exactText(high, unit)}`;
}
