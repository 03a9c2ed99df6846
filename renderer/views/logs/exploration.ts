import { computed, ref, shallowRef, type Ref } from 'vue';
import type { LogDetails } from '@shared/api/logs';
import type { ChartData, ChartQuery, SeriesInfo, Span } from '@shared/chart';
import { messageOf } from '@shared/errors';
import type { Cursors } from '../../chart/cursors';
import { useSeriesChoice, type SeriesChoice } from '../../chart/series-choice';
import { useLatestAnswer } from '../../host/latest-answer';
import { useInstruments } from '../../instruments/store';
import { seriesColourName } from '../../ui/theme';
import { repeatWhileVisible } from '../../ui/timing';
import { logsClient, newLane } from './client';
import { colourIndices } from './colours';
import { chartOfLayer, inLayer, shifted, type Layer } from './layers';

const GROWTH_CHECK_MS = 1000;
const SHORTEST_MS = 20;
const OVERVIEW_PIXELS = 1200;

/** One open log: what is known of it, and what the person is looking at. */
export interface Exploration {
  details: Readonly<Ref<LogDetails | undefined>>;
  problem: Readonly<Ref<string | undefined>>;
  layers: Readonly<Ref<Layer[]>>;
  series: Readonly<Ref<SeriesInfo[]>>;
  whole: Readonly<Ref<Span>>;
  /** Undefined shows the whole log, also as it grows. */
  zoom: Ref<Span | undefined>;
  span: Ref<Span>;
  cursors: Ref<Cursors | undefined>;
  /** Between the cursors, or else what is in view. */
  range: Readonly<Ref<Span>>;
  pixels: Ref<number>;
  chart: Readonly<Ref<ChartData>>;
  overview: Readonly<Ref<ChartData>>;
  choice: SeriesChoice;
  colourNameOf(series: SeriesInfo): string;
  overlay(id: string | undefined): Promise<void>;
}

/** Keeps a span inside the log, so that nobody gets lost in empty time. */
function within(span: Span, whole: Span): Span | undefined {
  if (span.toMs - span.fromMs >= whole.toMs - whole.fromMs) return undefined;
  return shifted(span, Math.max(0, whole.fromMs - span.fromMs) + Math.min(0, whole.toMs - span.toMs));
}

export function useExploration(id: string): Exploration {
  const instruments = useInstruments();
  const details = shallowRef<LogDetails>();
  const other = shallowRef<{ id: string; details: LogDetails }>();
  const loadProblem = ref<string>();
  const zoom = shallowRef<Span>();
  const cursors = shallowRef<Cursors>();
  const pixels = ref(0);

  async function load(): Promise<void> {
    try {
      const loaded = await logsClient.details(id);
      if (JSON.stringify(loaded) !== JSON.stringify(details.value)) details.value = loaded;
      loadProblem.value = undefined;
    } catch (error) {
      loadProblem.value = messageOf(error);
    }
  }
  logsClient.on('changed', load);
  repeatWhileVisible(GROWTH_CHECK_MS, () => (details.value?.finished && !loadProblem.value ? undefined : load()));

  const layers = computed((): Layer[] => {
    if (!details.value) return [];
    const own = { id, details: details.value, shiftMs: 0, overlaid: false };
    if (!other.value) return [own];
    const shiftMs = (own.details.extent?.fromMs ?? 0) - (other.value.details.extent?.fromMs ?? 0);
    return [own, { ...other.value, shiftMs, overlaid: true }];
  });
  const series = computed(() => layers.value.flatMap((layer) => layer.details.series.map((s) => inLayer(s, layer))));

  const whole = computed(() => {
    const fromMs = details.value?.extent?.fromMs ?? 0;
    const ends = layers.value.map(({ details, shiftMs }) => (details.extent?.toMs ?? -Infinity) + shiftMs);
    return { fromMs, toMs: Math.max(fromMs + SHORTEST_MS, ...ends) };
  });
  const span = computed({
    get: () => zoom.value ?? whole.value,
    set: (wanted) => (zoom.value = within(wanted, whole.value)),
  });
  const range = computed(() =>
    cursors.value ? { fromMs: Math.min(...cursors.value), toMs: Math.max(...cursors.value) } : span.value,
  );

  const choice = useSeriesChoice(() => series.value);

  function useChart(query: () => ChartQuery): { data: Ref<ChartData>; problem: Ref<string | undefined> } {
    const lane = newLane();
    const { answer, problem } = useLatestAnswer(
      () => (query().pixels > 0 ? { query: query(), layers: layers.value } : undefined),
      async ({ query, layers }) => {
        const parts: ChartData[] = [];
        for (const layer of layers) {
          const data = await logsClient.chart({ ...query, ...shifted(query, -layer.shiftMs), id: layer.id, lane });
          if (data) parts.push(chartOfLayer(data, layer));
        }
        return parts;
      },
    );
    const data = computed(() => ({
      series: answer.value?.flatMap((part) => part.series).filter(choice.isShown) ?? [],
      gaps: answer.value?.flatMap((part) => part.gaps) ?? [],
    }));
    return { data, problem };
  }
  const chart = useChart(() => ({ ...span.value, pixels: Math.min(8192, pixels.value) }));
  const overview = useChart(() => ({ ...whole.value, pixels: OVERVIEW_PIXELS }));

  const colours = computed(() =>
    colourIndices(
      series.value,
      instruments.all.map(({ id }) => id),
    ),
  );

  return {
    ...{ details, layers, series, whole, zoom, span, cursors, range, pixels, choice },
    problem: computed(() => loadProblem.value ?? chart.problem.value),
    chart: chart.data,
    overview: overview.data,
    colourNameOf: ({ id }) => seriesColourName(colours.value.get(id) ?? 0),
    async overlay(otherId) {
      other.value = otherId ? { id: otherId, details: await logsClient.details(otherId) } : undefined;
      zoom.value = undefined;
    },
  };
}
