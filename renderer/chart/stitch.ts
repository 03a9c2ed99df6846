import type { ChartData, SeriesBuckets, SeriesInfo, Span } from '@shared/chart';

const keyOf = ({ instrumentId, channel, function: name, unit }: SeriesInfo): string =>
  [instrumentId, channel, name, unit].join('/');

/** With ids that are the same whichever source a series came from. */
export function withCommonIds(data: ChartData): ChartData {
  return { ...data, series: data.series.map((series) => ({ ...series, id: keyOf(series) })) };
}

function indexAt(series: SeriesBuckets | undefined, seamMs: number): number {
  return series?.timeMs.filter((timeMs) => timeMs < seamMs).length ?? 0;
}

function spansAround<Each extends Span>(older: readonly Each[], newer: readonly Each[], seamMs: number): Each[] {
  return [
    ...older.filter(({ fromMs }) => fromMs < seamMs).map((span) => ({ ...span, toMs: Math.min(span.toMs, seamMs) })),
    ...newer.filter(({ toMs }) => toMs >= seamMs).map((span) => ({ ...span, fromMs: Math.max(span.fromMs, seamMs) })),
  ];
}

function stitchSeries(info: SeriesInfo, seamMs: number, older?: SeriesBuckets, newer?: SeriesBuckets): SeriesBuckets {
  const [kept, skipped] = [indexAt(older, seamMs), indexAt(newer, seamMs)];
  const column = (name: 'timeMs' | 'min' | 'max' | 'mean' | 'count'): number[] => [
    ...(older?.[name].slice(0, kept) ?? []),
    ...(newer?.[name].slice(skipped) ?? []),
  ];
  // The line crosses the seam only if one of the sources draws it across.
  const crosses = (series: SeriesBuckets | undefined, index: number): boolean =>
    series !== undefined && index > 0 && index < series.timeMs.length && !series.breaks.includes(index);
  const isBroken = kept > 0 && !crosses(older, kept) && !crosses(newer, skipped);
  return {
    ...info,
    ...{
      timeMs: column('timeMs'),
      min: column('min'),
      max: column('max'),
      mean: column('mean'),
      count: column('count'),
    },
    breaks: [
      ...(older?.breaks.filter((index) => index < kept) ?? []),
      ...(isBroken ? [kept] : []),
      ...(newer?.breaks.filter((index) => index > skipped).map((index) => index - skipped + kept) ?? []),
    ],
    overloads: spansAround(older?.overloads ?? [], newer?.overloads ?? [], seamMs),
  };
}

/** `older` up to `seamMs`, which is the edge of a bucket, and `newer` from there on. Both have common ids. */
export function stitch(older: ChartData, newer: ChartData, seamMs: number): ChartData {
  const infos = new Map([...older.series, ...newer.series].map((series) => [series.id, series]));
  const find = ({ series }: ChartData, id: string): SeriesBuckets | undefined => series.find((each) => each.id === id);
  return {
    series: [...infos]
      .map(([id, info]) => stitchSeries(info, seamMs, find(older, id), find(newer, id)))
      .filter(({ timeMs, overloads }) => timeMs.length + overloads.length > 0),
    gaps: spansAround(older.gaps, newer.gaps, seamMs),
  };
}
