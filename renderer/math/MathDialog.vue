<script setup lang="ts">
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import type { FormulaCheck } from '@shared/api/math';
import { messageOf } from '@shared/errors';
import { LONGEST_FORMULA, type MathDefinition } from '@shared/math';
import { labelAfter } from '@shared/notebook';
import { useInstruments } from '../instruments/store';
import MessageBar from '../ui/MessageBar.vue';
import ModalDialog from '../ui/ModalDialog.vue';
import { keyOf, useChannelChoices, type ChannelChoice } from './channels';
import ChannelSelect from './ChannelSelect.vue';
import { PRESETS } from './presets';
import { mathClient } from './store';

const { edited } = defineProps<{ edited?: MathDefinition }>();
const emit = defineEmits<{ close: [] }>();
const instruments = useInstruments();
const choices = useChannelChoices();

const preset = shallowRef(edited ? undefined : PRESETS[0]);
const form = reactive({ name: edited?.name ?? '', formula: edited?.formula ?? '', unit: edited?.unit ?? '' });
/** The key of the channel that each name stands for. */
const chosen = reactive(new Map(edited?.inputs.map((input) => [input.name, keyOf(input)])));
const names = ref<string[]>([]);
const checked = shallowRef<FormulaCheck & { formula: string }>();
const problem = ref<string>();

const choiceOf = (name: string): ChannelChoice | undefined => choices.value.find(({ key }) => key === chosen.get(name));
/** Nothing is chosen rather than a channel in the wrong unit. */
function suggestionFor(name: string): string | undefined {
  const wanted = preset.value?.wants[name];
  const taken = names.value.map((other) => chosen.get(other));
  const free = choices.value.filter(({ key, source }) => source.instrumentId !== edited?.id && !taken.includes(key));
  const namesake = free.find(({ reading }) => reading?.instrument === name);
  return (namesake ?? free.find(({ reading }) => !wanted || reading?.unit === wanted))?.key;
}

const mismatch = computed(() => {
  if (form.formula !== preset.value?.formula) return undefined;
  const [name, unit] =
    Object.entries(preset.value.wants).find(([name, unit]) => choiceOf(name)?.reading?.unit !== unit) ?? [];
  return name && `${name} needs a channel that measures in ${unit}.`;
});

watch(
  preset,
  (next) => {
    if (!next) return;
    let { name } = next;
    while (instruments.all.some((other) => other.name === name)) name = labelAfter(name);
    Object.assign(form, { name, formula: next.formula, unit: next.unit ?? '' });
  },
  { immediate: true },
);

const question = computed(() => ({
  formula: form.formula,
  units: names.value.flatMap((name) => {
    const reading = choiceOf(name)?.reading;
    return reading ? [{ name, unit: reading.unit, alternating: reading.flags.includes('ac') }] : [];
  }),
}));
async function check(): Promise<void> {
  const asked = question.value;
  const answer = await mathClient.check(asked);
  if (asked.formula !== form.formula) return;
  checked.value = { ...answer, formula: asked.formula };
  problem.value = undefined;
  // While the formula is half typed, the inputs stay where they are.
  if (answer.names.length > 0) names.value = answer.names;
  for (const name of names.value) {
    const suggestion = chosen.has(name) ? undefined : suggestionFor(name);
    if (suggestion) chosen.set(name, suggestion);
  }
}
const showProblem = (error: unknown): void => void (problem.value = messageOf(error));
watch(
  () => JSON.stringify(question.value),
  () => check().catch(showProblem),
  { immediate: true },
);

async function save(): Promise<void> {
  await check();
  if (checked.value?.fault) return;
  const inputs = names.value.flatMap((name) => {
    const source = choiceOf(name)?.source;
    return source ? [{ ...source, name }] : [];
  });
  await mathClient.save({ ...form, id: edited?.id, inputs });
  emit('close');
}
</script>

<template>
  <ModalDialog
    :title="edited ? 'Edit math channel' : 'Add a math channel'"
    :width="500"
    @close="emit('close')"
    @submit="save().catch(showProblem)"
  >
    <label v-if="!edited" class="field">
      Start from
      <select v-model="preset">
        <option v-for="each in PRESETS" :key="each.label" :value="each">{{ each.label }}</option>
      </select>
    </label>
    <label class="field">
      Formula
      <input
        v-model="form.formula"
        class="formula"
        required
        spellcheck="false"
        :maxlength="LONGEST_FORMULA"
        :aria-invalid="Boolean(checked?.fault)"
      />
    </label>
    <MessageBar v-if="checked?.fault" tone="danger">
      <code class="fault">
        <span>{{ checked.formula.slice(0, checked.fault.from) }}</span>
        <mark>{{ checked.formula.slice(checked.fault.from, checked.fault.to) || '…' }}</mark>
        <span>{{ checked.formula.slice(checked.fault.to) }}</span>
      </code>
      {{ checked.fault.message }}
    </MessageBar>
    <p v-else-if="preset?.hint" class="muted">{{ preset.hint }}</p>
    <div class="inputs">
      <template v-for="name in names" :key="name">
        <code class="clip">{{ name }} =</code>
        <ChannelSelect
          :label="`Channel for ${name}`"
          :model-value="chosen.get(name)"
          @update:model-value="chosen.set(name, $event ?? '')"
        />
      </template>
    </div>
    <MessageBar v-if="mismatch && checked?.formula === form.formula" tone="warning">{{ mismatch }}</MessageBar>
    <div class="row">
      <label class="field grow">Name <input v-model.trim="form.name" required maxlength="60" /></label>
      <label class="field"
        >Unit <input v-model.trim="form.unit" size="8" maxlength="12" :placeholder="checked?.unit"
      /></label>
    </div>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
    <template #actions>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary">{{ edited ? 'Save' : 'Add' }}</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.formula {
  font-family: var(--mono);
}
.fault {
  display: block;
  white-space: pre-wrap;
}
mark {
  background: var(--danger);
  color: var(--surface);
}
.inputs {
  display: grid;
  grid-template-columns: fit-content(120px) minmax(0, 1fr);
  gap: 6px 8px;
  align-items: center;
}
</style>
