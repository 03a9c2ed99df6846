import { defineStore } from 'pinia';
import { ref, shallowRef } from 'vue';
import type { SeriesInfo } from '@shared/chart';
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

  /** In the order of the cards, and without the samples. */
  function list(found: readonly SeriesInfo[]): void {
    const place = ({ instrumentId }: SeriesInfo): number => instruments.all.findIndex(({ id }) => id === instrumentId);
    series.value = found
      .map(({ id, instrumentId, instrument, channel, function: name, unit }) => ({
        ...{ id, instrumentId, instrument },
        ...{ channel, function: name, unit },
      }))
      .sort((a, b) => place(a) - place(b) || a.id.localeCompare(b.id));
  }

  /** Extra channels are dashed, and so is an instrument's second function on the same axis. */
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
