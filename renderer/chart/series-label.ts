import type { SeriesInfo } from '@shared/chart';
import { MAIN_CHANNEL } from '@shared/reading';

export function seriesLabel(series: SeriesInfo): string {
  return `${series.instrument}${series.channel === MAIN_CHANNEL ? '' : ` ${series.channel}`} · ${series.function}`;
}
