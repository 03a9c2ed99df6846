import { shallowRef, watch, type Ref } from 'vue';
import type { ChartData, ChartQuery } from '@shared/chart';

export type ChartSource = (query: ChartQuery) => Promise<ChartData>;

/** Keeps data for `query`, with one request under way at most; whatever was asked last is fetched next. */
export function useChartData(
  source: ChartSource,
  query: () => ChartQuery | undefined,
): { data: Readonly<Ref<ChartData>>; refresh(): Promise<void> } {
  // Shallow, so that samples stay out of Vue's reactivity.
  const data = shallowRef<ChartData>({ series: [], gaps: [] });
  let fetching = false;
  let outdated = false;

  async function refresh(): Promise<void> {
    outdated = fetching;
    const wanted = query();
    if (fetching || !wanted) return;
    fetching = true;
    data.value = await source(wanted).catch(() => data.value);
    fetching = false;
    if (outdated) await refresh();
  }

  watch(query, refresh, { immediate: true });
  return { data, refresh };
}
