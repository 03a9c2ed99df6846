import { ref, shallowRef, watch, type Ref } from 'vue';
import type { ChartData, ChartQuery } from '@shared/chart';
import { useLatestAnswer } from '../host/latest-answer';

export type ChartSource = (query: ChartQuery) => Promise<ChartData>;

/** Keeps data for `query`. A request that fails leaves the chart as it was. */
export function useChartData(
  source: ChartSource,
  query: () => ChartQuery | undefined,
): { data: Readonly<Ref<ChartData>>; refresh(): void } {
  // Shallow, so that samples stay out of Vue's reactivity.
  const data = shallowRef<ChartData>({ series: [], gaps: [] });
  const revision = ref(0);
  const { answer } = useLatestAnswer(
    () => ({ wanted: query(), revision: revision.value }),
    async ({ wanted }) => (wanted ? source(wanted) : null),
  );
  watch(answer, (fetched) => (data.value = fetched ?? data.value));
  return { data, refresh: () => void revision.value++ };
}
