import {
  bucketWidthMs,
  type ChartData,
  type ChartQuery,
  type SeriesBuckets,
  type SeriesInfo,
  type Span,
} from '@shared/chart';
import type { Gap } from '@shared/reading';
import type { History, Row } from './history';

/** How far beyond the window a series' neighbouring value is looked for. */
const NEIGHBOUR_ROWS = 2000;

class BucketBuilder {
  readonly buckets: SeriesBuckets;
  private bucketNumber = NaN;

  constructor(
    series: SeriesInfo,
    private readonly widthMs: number,
  ) {
    this.buckets = { ...series, timeMs: [], min: [], max: [], mean: [], count: [], breaks: [], overloads: [] };
  }

  add({ timeMs, value, joined }: Row): void {
    const { min, max, mean, count, breaks } = this.buckets;
    const last = count.length - 1;
    const bucketNumber = Math.floor(timeMs / this.widthMs);
    if (bucketNumber === this.bucketNumber) {
      const size = (count[last] = (count[last] ?? 0) + 1);
      min[last] = Math.min(min[last] ?? value, value);
      max[last] = Math.max(max[last] ?? value, value);
      mean[last] = (mean[last] ?? 0) + (value - (mean[last] ?? 0)) / size;
      return;
    }
    this.bucketNumber = bucketNumber;
    if (!joined && last >= 0) breaks.push(last + 1);
    this.buckets.timeMs.push(timeMs);
    for (const column of [min, max, mean]) column.push(value);
    count.push(1);
  }

  /** Bands less than a bucket apart become one. */
  overloadFrom(timeMs: number): Span {
    const last = this.buckets.overloads.at(-1);
    if (last && timeMs - last.toMs <= this.widthMs) return last;
    const band = { fromMs: timeMs, toMs: timeMs };
    this.buckets.overloads.push(band);
    return band;
  }
}

export function chartOfHistory(history: History, query: ChartQuery, nowMs: number): ChartData {
  const widthMs = bucketWidthMs(query);
  const from = history.indexAt(Math.floor(query.fromMs / widthMs) * widthMs);
  const end = history.indexAt(Math.ceil((query.toMs + 1) / widthMs) * widthMs);

  const before = new Map<SeriesInfo, Row>();
  history.scan(from - NEIGHBOUR_ROWS, from, (row) => {
    if (!Number.isNaN(row.value)) before.set(row.shape.series, { ...row });
  });

  const builders = new Map<SeriesInfo, BucketBuilder>();
  const builderOf = ({ shape: { series }, joined }: Row): BucketBuilder => {
    let builder = builders.get(series);
    if (builder) return builder;
    builders.set(series, (builder = new BucketBuilder(series, widthMs)));
    const neighbour = before.get(series);
    if (neighbour && joined) builder.add(neighbour);
    return builder;
  };

  const openBands = new Map<string, Span>();
  history.scan(from, end, (row) => {
    const { channelKey, like } = row.shape;
    const band = openBands.size > 0 ? openBands.get(channelKey) : undefined;
    if (band) {
      const isGap = (gap: Gap): boolean => gap.instrumentId === like.instrumentId && gap.timeMs >= band.toMs;
      const gap = row.timeMs - band.toMs > widthMs ? history.gaps.find(isGap) : undefined;
      band.toMs = Math.min(row.timeMs, gap?.timeMs ?? Infinity);
      openBands.delete(channelKey);
    }
    if (like.state === 'ok') builderOf(row).add(row);
    else if (like.state !== 'blank') {
      const opened = builderOf(row).overloadFrom(row.timeMs);
      opened.toMs = row.timeMs;
      openBands.set(channelKey, opened);
    }
  });

  const finished = new Set<SeriesInfo>();
  history.scan(end, end + NEIGHBOUR_ROWS, (row) => {
    if (Number.isNaN(row.value) || finished.has(row.shape.series)) return;
    finished.add(row.shape.series);
    if (row.joined) builderOf(row).add(row);
  });

  const firstMs = history.timeAt(history.firstIndex);
  return {
    series: [...builders.values()].map(({ buckets }) => buckets).sort((a, b) => (a.id < b.id ? -1 : 1)),
    gaps: history.gaps
      .map(({ timeMs, endMs = nowMs, instrument, reason }) => ({ fromMs: timeMs, toMs: endMs, instrument, reason }))
      .filter(({ fromMs, toMs }) => toMs >= query.fromMs && fromMs <= query.toMs),
    extent: firstMs === undefined ? undefined : { fromMs: firstMs, toMs: nowMs },
  };
}
