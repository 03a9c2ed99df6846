import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { SeriesBuckets, SeriesInfo } from '@shared/chart';
import { MAIN_CHANNEL } from '@shared/reading';
import { useSeriesChoice } from '../../chart/series-choice';
import { useInstruments } from '../../instruments/store';
import { seriesColourName } from '../../ui/theme';

/** How the live chart is set up, which outlasts a visit to another view. */
export const useLiveChart = defineStore('live-chart', () => {
  const instruments = useInstruments();
  const lengthMs = ref(60_000);
  const series = shallowRef<readonly SeriesInfo[]>([]);
  const choice = useSeriesChoice(() => series.value);

  /** In the order of the cards, an instrument's latest function first, and without the samples. */
  function list(found: readonly SeriesBuckets[]): void {
    const cardIds = [...instruments.all.map(({ id }) => id), ...found.map(({ instrumentId }) => instrumentId).sort()];
    const place = ({ instrumentId }: SeriesInfo): number => cardIds.indexOf(instrumentId);
    const lastMs = ({ channel, timeMs }: SeriesBuckets): number => (channel === MAIN_CHANNEL && timeMs.at(-1)) || 0;
    series.value = [...found]
      .sort((a, b) => place(a) - place(b) || lastMs(b) - lastMs(a) || a.id.localeCompare(b.id))
      .map(({ id, instrumentId, instrument, channel, function: name, unit }) => {
        return { id, instrumentId, instrument, channel, function: name, unit };
      });
  }

  /** Extra channels are dashed, and so is an instrument's earlier function on the same axis. */
  function isDashed({ id, instrumentId, channel, unit }: SeriesInfo): boolean {
    const first = series.value.find(
      (each) => each.instrumentId === instrumentId && each.channel === MAIN_CHANNEL && each.unit === unit,
    );
    return channel !== MAIN_CHANNEL || (first !== undefined && first.id !== id);
  }

  /** Solid lines have the colour of their card, and dashed ones take those that no card has. */
  function colourNameOf(wanted: SeriesInfo): string {
    if (!isDashed(wanted)) return instruments.colourName(wanted.instrumentId);
    const dashedIds = series.value.filter((each) => choice.isShown(each) && isDashed(each)).map(({ id }) => id);
    return seriesColourName(instruments.all.length + Math.max(0, dashedIds.indexOf(wanted.id)));
  }

  return { lengthMs, series, choice, list, isDashed, colourNameOf };
});
