<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, reactive, ref } from 'vue';
import { messageOf } from '@shared/errors';
import { MOST_BINS, readSortingRule, type SortingRule } from '@shared/sorting';
import { formatTypedValue, parseTypedValue } from '@shared/typed-value';
import { useInstruments } from '../../instruments/store';
import MessageBar from '../../ui/MessageBar.vue';
import ModalDialog from '../../ui/ModalDialog.vue';
import { useNotebook } from './store';

const { rule } = defineProps<{ rule?: SortingRule }>();
const emit = defineEmits<{ close: [] }>();
const notebook = useNotebook();
const instruments = useInstruments();
const nominal = ref(rule?.nominal ?? '');
const tolerances = reactive([...(rule?.tolerances ?? ['1', '5', '10'])]);
const problem = ref<string>();

/** For a nominal value that is typed without one. */
const likelyUnit = computed(
  () =>
    rule?.unit ??
    notebook.entries.at(-1)?.measurements[0].unit ??
    instruments.liveOf(notebook.instrument?.id ?? '')?.readings[0]?.unit,
);

function typedRule(): SortingRule {
  const unit = parseTypedValue(nominal.value).unit ?? likelyUnit.value;
  if (unit === undefined) throw new Error('Give the nominal value with its unit, such as 100 nF.');
  if (!tolerances.some(Boolean)) throw new Error('Give at least one tolerance.');
  return { nominal: nominal.value, unit, tolerances: tolerances.filter(Boolean) };
}

/** How the text is understood, as it is typed. What is wrong with it is said on submitting. */
const preview = computed(() => {
  try {
    const { unit, bins } = readSortingRule(typedRule());
    return bins.map((bin) => ({
      ...bin,
      range: `${formatTypedValue(bin.low, unit)} to ${formatTypedValue(bin.high, unit)}`,
    }));
  } catch {
    return [];
  }
});

async function apply(sorting: () => SortingRule | null): Promise<void> {
  try {
    await notebook.changeSheet({ sorting: sorting() });
    emit('close');
  } catch (error) {
    problem.value = messageOf(error);
  }
}
</script>

<template>
  <ModalDialog title="Sort parts" @close="emit('close')" @submit="apply(typedRule)">
    <label class="field"
      >Nominal value <input v-model.trim="nominal" required maxlength="40" placeholder="4k7, 100n or 4,7 µF"
    /></label>
    <div class="field">
      Tolerances
      <div class="row">
        <input
          v-for="(_, index) in tolerances"
          :key="index"
          v-model.trim="tolerances[index]"
          size="6"
          maxlength="40"
          :aria-label="`Tolerance ${index + 1}`"
        />
        <button
          v-if="tolerances.length < MOST_BINS"
          type="button"
          class="icon"
          aria-label="Add a bin"
          @click="tolerances.push('')"
        >
          <Plus />
        </button>
      </div>
      <p class="muted">In percent, such as 5 or -20/+80, or with a unit, such as 0.25 pF.</p>
    </div>
    <table v-if="preview.length > 0" aria-label="Bins">
      <tbody>
        <tr v-for="bin in preview" :key="bin.number">
          <th>Bin {{ bin.number }}</th>
          <td>{{ bin.label }}</td>
          <td class="number">{{ bin.range }}</td>
        </tr>
      </tbody>
    </table>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
    <template #actions>
      <button v-if="rule" type="button" @click="apply(() => null)">Stop sorting</button>
      <span class="grow" />
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary">Sort</button>
    </template>
  </ModalDialog>
</template>
