import type { LogDetails } from '@shared/api/logs';
import type { ChartData, SeriesInfo, Span } from '@shared/chart';

/** A log on the chart. An overlaid one is shifted in time, so that it starts with the first. */
export interface Layer {
  id: string;
  details: LogDetails;
  shiftMs: number;
  overlaid: boolean;
}

const OVERLAID = 'overlaid:';

export const shifted = ({ fromMs, toMs }: Span, byMs: number): Span => ({ fromMs: fromMs + byMs, toMs: toMs + byMs });
export const isOverlaid = ({ id }: SeriesInfo): boolean => id.startsWith(OVERLAID);
export const ownIdOf = ({ id }: SeriesInfo): string => id.replace(OVERLAID, '');

/** With an id and a name that tell it from the series of the other log. */
export function inLayer<Series extends SeriesInfo>(series: Series, { overlaid, details }: Layer): Series {
  return overlaid
    ? { ...series, id: OVERLAID + series.id, instrument: `${details.name}: ${series.instrument}` }
    : series;
}

export function chartOfLayer(data: ChartData, layer: Layer): ChartData {
  const { shiftMs, overlaid, details } = layer;
  if (!overlaid) return data;
  return {
    series: data.series.map((series) => ({
      ...inLayer(series, layer),
      timeMs: series.timeMs.map((timeMs) => timeMs + shiftMs),
      overloads: series.overloads.map((span) => shifted(span, shiftMs)),
    })),
    gaps: data.gaps.map((gap) => ({
      ...gap,
      ...shifted(gap, shiftMs),
      instrument: `${details.name}: ${gap.instrument}`,
    })),
  };
}
