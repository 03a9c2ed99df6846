<script setup lang="ts">
import { computed, ref } from 'vue';
import { matchSets } from '@shared/sorting';
import { copyText } from '../../ui/feedback';
import ModalDialog from '../../ui/ModalDialog.vue';
import type { Row } from './rows';
import { useNotebook } from './store';

const MOST_SETS = 100;
const SIZES = Array.from({ length: 15 }, (_, index) => index + 2);

const { rows } = defineProps<{ rows: readonly Row[] }>();
const emit = defineEmits<{ close: [] }>();
const notebook = useNotebook();
const size = ref(2);

const parts = computed(() => {
  const wanted = notebook.sorting?.unit ?? rows.at(-1)?.entry.measurements[0].unit;
  return rows.flatMap(({ entry: { label, measurements }, verdict }) => {
    const [{ value, unit, display }] = measurements;
    return value !== null && unit === wanted && (!verdict || verdict.bin)
      ? [{ value, text: `${label} (${display})` }]
      : [];
  });
});
const sets = computed(() =>
  matchSets(parts.value, size.value, MOST_SETS).map(({ parts, spreadPercent }) => ({
    members: parts.map(({ text }) => text).join(', '),
    spread: `${Number(spreadPercent.toPrecision(2))} %`,
  })),
);
const asText = (): string =>
  sets.value.map(({ members, spread }, index) => `${index + 1}. ${members}: ${spread}`).join('\n');
</script>

<template>
  <ModalDialog title="Best-matched sets" :width="520" @close="emit('close')" @submit="emit('close')">
    <label class="check">
      Parts in a set
      <select v-model="size">
        <option v-for="each in SIZES" :key="each" :value="each">{{ each }}</option>
      </select>
    </label>
    <table v-if="sets.length > 0">
      <thead>
        <tr>
          <th>Set</th>
          <th>Parts</th>
          <th class="number">Spread</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ members, spread }, index) in sets" :key="index">
          <td>{{ index + 1 }}</td>
          <td>{{ members }}</td>
          <td class="number">{{ spread }}</td>
        </tr>
      </tbody>
    </table>
    <p v-else class="muted">
      That takes {{ size }} good parts in one unit, and the sheet has {{ parts.length }}. Measure more.
    </p>
    <template #actions>
      <button v-if="sets.length > 0" type="button" @click="copyText(asText())">Copy list</button>
      <button class="primary">Done</button>
    </template>
  </ModalDialog>
</template>
