import {
  bucketWidthMs,
  type ChartData,
  type ChartQuery,
  type SeriesBuckets,
  type SeriesInfo,
  type Span,
} from '@shared/chart';
import { Bucket, Summary } from './buckets';
import type { Database } from './database';
import type { Series } from './kinds';
import { alignDown, alignUp, levelWidthMs, TOP_LEVEL, type Pyramid } from './pyramid';

export function seriesInfo({ id, instrumentId, instrument, channel, function: name, unit }: Series): SeriesInfo {
  return { id: String(id), instrumentId, instrument, channel, function: name, unit };
}

/** A bucket of only the reading at one end of `bucket`, so that a line to it has the true slope. */
function endOf(bucket: Bucket, side: 'before' | 'after'): Bucket {
  const end = new Bucket(bucket.seriesId);
  if (bucket.count > 0 && side === 'before') end.addValue(bucket.lastMs, bucket.last, 1);
  if (bucket.count > 0 && side === 'after') end.addValue(bucket.firstMs, bucket.first, bucket.joined);
  if (bucket.overloadCount > 0) {
    const timeMs = side === 'before' ? bucket.overloadToMs : bucket.overloadFromMs;
    end.addOverloads(1, timeMs, timeMs, bucket.overloadJoined);
  }
  return end;
}

/** The nearest reading of each series on one side of `edgeMs`. The search widens by a level at each step. */
function neighbours(
  pyramid: Pyramid,
  all: readonly Series[],
  side: 'before' | 'after',
  edgeMs: number,
  firstLevel: number,
): Map<number, Bucket> {
  const found = new Map<number, Bucket>();
  const goesOn = (series: Series): boolean =>
    !found.has(series.id) && (side === 'before' ? series.fromMs < edgeMs : series.toMs >= edgeMs);
  for (let level = firstLevel; level <= TOP_LEVEL && all.some(goesOn); level++) {
    const stepMs = levelWidthMs(level + 1);
    const farMs = side === 'before' ? alignDown(edgeMs - 1, stepMs) : alignUp(edgeMs + 1, stepMs);
    const summary = new Summary(Infinity);
    pyramid.addLevel(summary, level, Math.min(edgeMs, farMs), Math.max(edgeMs, farMs));
    for (const [id, [bucket]] of summary.buckets) if (bucket && !found.has(id)) found.set(id, endOf(bucket, side));
    edgeMs = farMs;
  }
  return found;
}

function toColumns(series: Series, buckets: readonly (Bucket | undefined)[], window: Span): SeriesBuckets {
  const columns = { timeMs: [], min: [], max: [], mean: [], count: [], breaks: [], overloads: [] };
  const result: SeriesBuckets = { ...seriesInfo(series), ...columns };
  for (const bucket of buckets) {
    if (bucket?.overloadCount) {
      const previous = result.overloads.at(-1);
      if (previous && bucket.overloadJoined) previous.toMs = bucket.overloadToMs;
      else result.overloads.push({ fromMs: bucket.overloadFromMs, toMs: bucket.overloadToMs });
    }
    if (!bucket?.count) continue;
    if (!bucket.joined && result.timeMs.length > 0) result.breaks.push(result.timeMs.length);
    result.timeMs.push((bucket.firstMs + bucket.lastMs) / 2);
    result.min.push(bucket.min);
    result.max.push(bucket.max);
    result.mean.push(bucket.mean);
    result.count.push(bucket.count);
  }
  result.overloads = result.overloads.filter((span) => span.toMs >= window.fromMs && span.fromMs <= window.toMs);
  return result;
}

/** Every series of the log; those that lie wholly outside the window have no buckets. */
export function chartSeries(pyramid: Pyramid, all: readonly Series[], query: ChartQuery): SeriesBuckets[] {
  const widthMs = bucketWidthMs(query);
  const level = Math.min(TOP_LEVEL, Math.floor(Math.log2(widthMs) / 2));
  const fromMs = alignDown(query.fromMs, widthMs);
  const endMs = alignDown(query.toMs, widthMs) + widthMs;
  const summary = new Summary(widthMs);
  pyramid.addLevel(summary, level, fromMs, endMs);

  const crossing = all.filter((series) => series.fromMs < endMs && series.toMs >= fromMs);
  const before = neighbours(pyramid, crossing, 'before', fromMs, level);
  const after = neighbours(pyramid, crossing, 'after', endMs, level);
  return all.map((series) => {
    const buckets = [before.get(series.id), ...(summary.buckets.get(series.id) ?? []), after.get(series.id)];
    return toColumns(series, crossing.includes(series) ? buckets : [], query);
  });
}

/** Gaps that begin in one bucket become one, since a loose plug can leave thousands. An open gap lasts to `endMs`. */
export function chartGaps(database: Database, query: ChartQuery, endMs: number): ChartData['gaps'] {
  return database.select(
    'instrument, reason, from_ms, to_ms',
    `FROM (SELECT instrument, reason, min(from_ms) AS from_ms, max(max(from_ms, coalesce(to_ms, ?))) AS to_ms
           FROM gaps WHERE (to_ms >= ? OR to_ms IS NULL) AND from_ms <= ?
           GROUP BY instrument_id, reason, CAST(from_ms / ? AS INTEGER))
     ORDER BY from_ms`,
    ...[endMs, query.fromMs, query.toMs, bucketWidthMs(query)],
  );
}
