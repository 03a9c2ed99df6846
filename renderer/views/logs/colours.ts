import type { SeriesInfo } from '@shared/chart';
import { MAIN_CHANNEL } from '@shared/reading';

/**
 * A colour for each series id. An instrument that is on the bench has the colour that the sidebar shows for it. The
 * other main displays get the first of the free colours, which differ the most.
 */
export function colourIndices(series: readonly SeriesInfo[], benchIds: readonly string[]): Map<string, number> {
  const isMain = ({ channel }: SeriesInfo): boolean => channel === MAIN_CHANNEL;
  const places = benchIds.map((id) => series.find((each) => isMain(each) && each.instrumentId === id));
  for (const each of [...series.filter(isMain), ...series.filter((other) => !isMain(other))]) {
    if (!places.includes(each)) places[[...places, undefined].indexOf(undefined)] = each;
  }
  return new Map(series.map((each) => [each.id, places.indexOf(each)]));
}
