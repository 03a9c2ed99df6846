import { reactive, ref } from 'vue';
import type { SeriesInfo } from '@shared/chart';
import { MAIN_CHANNEL } from '@shared/reading';

/** Which of a chart's series are drawn: the main displays, unless the person picks others. */
export interface SeriesChoice {
  isShown(series: SeriesInfo): boolean;
  /** Not a main display, so it is drawn only on request. */
  isExtra(series: SeriesInfo): boolean;
  toggle(series: SeriesInfo): void;
  isAlone(series: SeriesInfo): boolean;
  /** Hides all other instruments, or brings them back. */
  toggleAlone(series: SeriesInfo): void;
}

export function useSeriesChoice(all: () => readonly SeriesInfo[]): SeriesChoice {
  const picked = reactive(new Map<string, boolean>());
  const aloneId = ref<string>();

  const isExtra = ({ channel }: SeriesInfo): boolean =>
    channel !== MAIN_CHANNEL && all().some((each) => each.channel === MAIN_CHANNEL);
  const isAlone = ({ instrumentId }: SeriesInfo): boolean => instrumentId === aloneId.value;
  // An instrument that has left the chart hides nothing.
  const isSetAside = (series: SeriesInfo): boolean => !isAlone(series) && all().some(isAlone);
  const isShown = (series: SeriesInfo): boolean => !isSetAside(series) && (picked.get(series.id) ?? !isExtra(series));

  function toggle(series: SeriesInfo): void {
    const wanted = !isShown(series);
    if (isSetAside(series)) {
      for (const each of all().filter(isSetAside)) picked.set(each.id, false);
      aloneId.value = undefined;
    }
    picked.set(series.id, wanted);
  }

  function toggleAlone(series: SeriesInfo): void {
    aloneId.value = isAlone(series) ? undefined : series.instrumentId;
    if (isAlone(series)) picked.set(series.id, true);
  }

  return { isShown, isExtra, toggle, isAlone, toggleAlone };
}
