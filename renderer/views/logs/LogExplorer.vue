<script setup lang="ts">
import { ArrowLeft, ChartLine, Download, Maximize2, Ruler } from '@lucide/vue';
import { computed, ref, useTemplateRef } from 'vue';
import ChartCursors from '../../chart/ChartCursors.vue';
import ChartLegend from '../../chart/ChartLegend.vue';
import OverviewStrip from '../../chart/OverviewStrip.vue';
import { chartPicture } from '../../chart/picture';
import { seriesLabel } from '../../chart/series-label';
import { elapsedText, timeText } from '../../chart/time-text';
import TimeChart from '../../chart/TimeChart.vue';
import { showView } from '../../shell/views';
import EmptyState from '../../ui/EmptyState.vue';
import { attempt } from '../../ui/feedback';
import MessageBar from '../../ui/MessageBar.vue';
import { counted } from '../../ui/number-text';
import ViewFrame from '../../ui/ViewFrame.vue';
import { useExploration } from './exploration';
import ExportDialog from './ExportDialog.vue';
import { isOverlaid } from './layers';
import { useLibraryEntries } from './library-entries';
import LogMenu from './LogMenu.vue';
import LogPanes from './LogPanes.vue';
import { isUndated, lengthText, startText } from './text';

const { id } = defineProps<{ id: string }>();
const exploration = useExploration(id);
const { details, problem, layers, series, whole, zoom, span, cursors, range, pixels, chart, overview } = exploration;
const { choice, colourNameOf } = exploration;
const { entries } = useLibraryEntries();
const timeChart = useTemplateRef('timeChart');
const exporting = ref(false);

const entry = computed(() => entries.value?.find((each) => each.id === id));
const others = computed(() => entries.value?.filter((each) => each.id !== id && each.count > 0) ?? []);
const overlaidId = computed({
  get: () => layers.value[1]?.id ?? '',
  set: (otherId) => void attempt(() => exploration.overlay(otherId)),
});
/** Set where the axis shows elapsed time. */
const originMs = computed(() => {
  if (overlaidId.value) return whole.value.fromMs;
  return details.value && isUndated(details.value) ? 0 : undefined;
});

function textOfTime(timeMs: number): string {
  return originMs.value === undefined
    ? timeText(timeMs, details.value?.clock ?? 'utc')
    : elapsedText(timeMs - originMs.value);
}

function toggleCursors(): void {
  const at = (fraction: number): number =>
    Math.round(span.value.fromMs + (span.value.toMs - span.value.fromMs) * fraction);
  cursors.value = cursors.value ? undefined : [at(1 / 3), at(2 / 3)];
}

function picture(): Promise<Blob> {
  const legend = chart.value.series.map((each) => ({
    label: seriesLabel(each),
    colourName: colourNameOf(each),
    dashed: isOverlaid(each),
  }));
  return chartPicture(timeChart.value?.canvas(), details.value?.name ?? '', legend);
}
</script>

<template>
  <ViewFrame :title="details?.name ?? entry?.name ?? 'Log'">
    <template #actions>
      <button class="icon back" aria-label="All logs" title="All logs" @click="showView('logs')"><ArrowLeft /></button>
      <button v-if="details?.extent" class="primary" @click="exporting = true"><Download />Export…</button>
      <LogMenu v-if="entry" :entry="entry" />
    </template>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>

    <template v-if="details?.extent">
      <section class="panel filling plot" aria-label="Chart">
        <div class="row">
          <span v-if="entry?.active" class="badge good">Logging</span>
          <span class="muted digits facts">
            <template v-if="!isUndated(details)">{{ startText(details) }} · </template>
            {{ lengthText(details.extent) }} · {{ counted(details.count, 'reading') }}
          </span>
          <select v-if="others.length > 0" v-model="overlaidId" aria-label="Overlay another log" class="overlay">
            <option value="">{{ overlaidId ? 'No overlay' : 'Overlay a log…' }}</option>
            <option v-for="other in others" :key="other.id" :value="other.id">{{ other.name }}</option>
          </select>
          <button
            :aria-pressed="Boolean(cursors)"
            title="Or hold Shift and drag across the chart"
            @click="toggleCursors"
          >
            <Ruler />Cursors
          </button>
          <button :disabled="!zoom" title="Or double-click the chart" @click="zoom = undefined">
            <Maximize2 />Show all
          </button>
        </div>
        <TimeChart
          ref="timeChart"
          v-slot="{ area }"
          v-model:span="span"
          :data="chart"
          :colour-name-of="colourNameOf"
          :meter-clock="details.clock === 'meter'"
          :origin-ms="originMs"
          :markers="details.markers"
          :is-dashed="isOverlaid"
          @pixels="pixels = $event"
          @reset="zoom = undefined"
          @select="cursors = [Math.round($event.fromMs), Math.round($event.toMs)]"
        >
          <ChartCursors v-if="cursors" v-model="cursors" :span="span" :area="area" :text-of="textOfTime" />
        </TimeChart>
        <OverviewStrip v-model:span="span" :whole="whole" :data="overview" :colour-name-of="colourNameOf" />
        <ChartLegend :series="series" :choice="choice" :colour-name-of="colourNameOf" :is-dashed="isOverlaid" />
      </section>
      <LogPanes :id="id" :details="details" :exploration="exploration" :text-of-time="textOfTime" />
      <ExportDialog
        v-if="exporting"
        :id="id"
        :name="details.name"
        :in-view="zoom"
        :between-cursors="cursors && range"
        :picture="picture"
        @close="exporting = false"
      />
    </template>

    <EmptyState v-else-if="details" :icon="ChartLine" title="No readings in this log">
      {{
        details.finished ? 'It was stopped before a meter delivered.' : 'They appear here as soon as a meter delivers.'
      }}
      <template #actions><button @click="showView('live')">Go to Live</button></template>
    </EmptyState>
  </ViewFrame>
</template>

<style scoped>
/* A long name is cut before the buttons wrap. */
:deep(h1) {
  flex: 1 1 0;
}
.back {
  order: -1;
}
.plot {
  flex-basis: 330px;
}
.facts {
  margin-right: auto;
}
.overlay {
  max-width: 190px;
}
</style>
