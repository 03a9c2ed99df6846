<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Span } from '@shared/chart';
import { attempt, toast } from '../../ui/feedback';
import ModalDialog from '../../ui/ModalDialog.vue';
import { logsClient } from './client';
import { savePicture } from './save-picture';
import { lengthText } from './text';

const FORMATS = {
  csv: 'CSV',
  excel: 'CSV for Excel',
  xlsx: 'Excel workbook (XLSX)',
  jsonl: 'JSON Lines',
  png: 'Picture of the chart (PNG)',
};
const INTERVALS = [
  { label: 'Every reading', everyMs: undefined },
  { label: 'Mean of each second', everyMs: 1000 },
  { label: 'Mean of each 10 seconds', everyMs: 10_000 },
  { label: 'Mean of each minute', everyMs: 60_000 },
  { label: 'Mean of each hour', everyMs: 3_600_000 },
];

const props = defineProps<{
  id: string;
  name: string;
  inView?: Span;
  betweenCursors?: Span;
  picture: () => Promise<Blob>;
}>();
const emit = defineEmits<{ close: [] }>();

const ranges = computed(() => [
  { label: 'The whole log', span: undefined },
  ...(props.inView ? [{ label: `In view (${lengthText(props.inView)})`, span: props.inView }] : []),
  ...(props.betweenCursors
    ? [{ label: `Between the cursors (${lengthText(props.betweenCursors)})`, span: props.betweenCursors }]
    : []),
]);
const format = ref<keyof typeof FORMATS>('csv');
const rangeIndex = ref(0);
const intervalIndex = ref(0);
const layout = ref('long');
const separator = ref('comma');
const decimal = ref('point');
const isCsv = computed(() => format.value === 'csv' || format.value === 'excel');

/** Excel takes both marks from the system's region, so they are suggested from that. */
function suggestMarks(): void {
  const usesComma = format.value === 'excel' && (1.5).toLocaleString().includes(',');
  [separator.value, decimal.value] = usesComma ? ['semicolon', 'comma'] : ['comma', 'point'];
}

function keepMarksApart(): void {
  if (decimal.value === 'comma' && separator.value === 'comma') separator.value = 'semicolon';
}

function specifier(): string {
  if (!isCsv.value) return format.value === 'xlsx' ? `xlsx:layout=${layout.value}` : format.value;
  const preset = format.value === 'excel' ? ':preset=excel' : '';
  return `csv:layout=${layout.value}:separator=${separator.value}:decimal=${decimal.value}${preset}`;
}

async function save(): Promise<void> {
  const { id, name, picture } = props;
  const options = {
    format: specifier(),
    everyMs: INTERVALS[intervalIndex.value]?.everyMs,
    ...ranges.value[rangeIndex.value]?.span,
  };
  emit('close');
  const saved = await attempt(async () =>
    format.value === 'png' ? savePicture(name, await picture()) : logsClient.export({ id, ...options }),
  );
  if (saved) toast(`Exported ${name}.`);
}
</script>

<template>
  <ModalDialog :title="`Export ${name}`" :width="480" @close="emit('close')" @submit="save">
    <label class="field">
      Format
      <select v-model="format" @change="suggestMarks">
        <option v-for="(label, value) in FORMATS" :key="value" :value="value">{{ label }}</option>
      </select>
    </label>
    <p v-if="format === 'png'" class="muted">The chart as it is now, with its name, markers and legend.</p>
    <div v-else class="pair">
      <label class="field">
        Range
        <select v-model="rangeIndex">
          <option v-for="({ label }, index) in ranges" :key="index" :value="index">{{ label }}</option>
        </select>
      </label>
      <label class="field">
        Detail
        <select v-model="intervalIndex">
          <option v-for="({ label }, index) in INTERVALS" :key="index" :value="index">{{ label }}</option>
        </select>
      </label>
    </div>
    <label v-if="isCsv || format === 'xlsx'" class="field">
      Layout
      <select v-model="layout">
        <option value="long">Long: a row for each reading</option>
        <option value="wide">Wide: a column for each channel, aligned in time</option>
      </select>
    </label>
    <div v-if="isCsv" class="pair">
      <label class="field">
        Separator
        <select v-model="separator">
          <option value="comma" :disabled="decimal === 'comma'">Comma</option>
          <option value="semicolon">Semicolon</option>
          <option value="tab">Tab</option>
        </select>
      </label>
      <label class="field">
        Decimal mark
        <select v-model="decimal" @change="keepMarksApart">
          <option value="point">Point: 1.5</option>
          <option value="comma">Comma: 1,5</option>
        </select>
      </label>
    </div>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary">Export</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px;
}
</style>
