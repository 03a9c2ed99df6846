<script setup lang="ts">
import { computed, reactive, ref } from 'vue';
import { BenchError, messageOf } from '@shared/errors';
import type { LimitAction, LimitCondition, LimitDefinition } from '@shared/limits';
import { formatDuration, parseDurationMs } from '@shared/time';
import { formatTypedValue, parseTypedValue } from '@shared/typed-value';
import { host } from '../host/api';
import { keyOf, useChannelChoices } from '../math/channels';
import ChannelSelect from '../math/ChannelSelect.vue';
import MessageBar from '../ui/MessageBar.vue';
import ModalDialog from '../ui/ModalDialog.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import { limitsClient } from './store';

const { edited } = defineProps<{ edited?: LimitDefinition }>();
const emit = defineEmits<{ close: [] }>();
const choices = useChannelChoices();

const KINDS = [
  { value: 'below', label: 'Below' },
  { value: 'above', label: 'Above' },
  { value: 'outside', label: 'Outside' },
  { value: 'no-data', label: 'No data' },
] as const;
const ACTION_LABELS: Readonly<Record<LimitAction, string>> = {
  sound: 'Sound',
  notify: 'Notify',
  marker: 'Mark the log',
  'start-log': 'Start the log',
  'stop-log': 'Stop the log',
};

const typed = (value?: number): string => (value === undefined ? '' : formatTypedValue(value, edited?.unit ?? ''));
const old: Partial<{ kind: LimitCondition['kind']; low: number; high: number }> = edited?.condition ?? {};
const form = reactive({
  key: edited ? keyOf(edited.source) : choices.value[0]?.key,
  kind: old.kind ?? 'below',
  low: typed(old.low),
  high: typed(old.high),
  hysteresis: typed(edited?.hysteresis || undefined),
  delay: edited?.delayMs ? formatDuration(edited.delayMs) : '',
  actions: [...(edited?.actions ?? (['sound', 'notify', 'marker'] satisfies LimitAction[]))],
  enabled: edited?.enabled ?? true,
});
const problem = ref<string>();

const choice = computed(() => choices.value.find(({ key }) => key === form.key));
const shownUnit = computed(() => choice.value?.reading?.unit);

function readDelayMs(): number {
  // A bare number is seconds here; on the command line it is milliseconds, as in sigrok-cli.
  const delayMs = parseDurationMs((form.delay || '0').replace(',', '.').replace(/\d$/, '$&s'));
  if (delayMs !== undefined) return delayMs;
  throw new BenchError('bad-input', `"${form.delay}" is not a time. Write it like 500 ms, 2 s or 5 min.`);
}

async function save(): Promise<void> {
  const source = choice.value?.source;
  if (!source) throw new BenchError('bad-input', 'Choose a channel.');
  let unit = shownUnit.value;
  const valueOf = (text: string): number => {
    const read = parseTypedValue(text, unit);
    unit ??= read.unit;
    return read.value;
  };
  const { kind, low, high, enabled } = form;
  const conditions = {
    below: () => ({ kind: 'below', low: valueOf(low) }),
    above: () => ({ kind: 'above', high: valueOf(high) }),
    outside: () => ({ kind: 'outside', low: valueOf(low), high: valueOf(high) }),
    'no-data': () => ({ kind: 'no-data' }),
  } satisfies Record<string, () => LimitCondition>;
  const condition = conditions[kind]();
  const hysteresis = kind === 'no-data' ? 0 : Math.abs(valueOf(form.hysteresis || '0'));
  const actions = [...form.actions];
  if (actions.includes('notify') && host.kind === 'web') void globalThis.Notification?.requestPermission();
  await limitsClient.save({
    id: edited?.id,
    enabled,
    source,
    condition,
    hysteresis,
    unit,
    delayMs: readDelayMs(),
    actions,
  });
}

function finish(work: Promise<void>): void {
  work.then(
    () => emit('close'),
    (error) => (problem.value = messageOf(error)),
  );
}
</script>

<template>
  <ModalDialog
    :title="edited ? 'Edit limit' : 'Add a limit'"
    :width="500"
    @close="emit('close')"
    @submit="finish(save())"
  >
    <div class="field">Channel <ChannelSelect v-model="form.key" label="Channel" /></div>
    <div class="row"><SegmentedControl v-model="form.kind" label="Condition" :options="KINDS" /></div>
    <div class="values">
      <label v-if="form.kind === 'below' || form.kind === 'outside'" class="field">
        Lower bound <input v-model.trim="form.low" required :placeholder="shownUnit" />
      </label>
      <label v-if="form.kind === 'above' || form.kind === 'outside'" class="field">
        Upper bound <input v-model.trim="form.high" required :placeholder="shownUnit" />
      </label>
      <label v-if="form.kind !== 'no-data'" class="field">
        Hysteresis <input v-model.trim="form.hysteresis" :placeholder="`0 ${shownUnit ?? ''}`" />
      </label>
      <label class="field">Delay <input v-model.trim="form.delay" placeholder="0 s" /></label>
    </div>
    <p class="muted">
      It acts once the condition has held for the delay, and again only after the reading has come back.
    </p>
    <div class="field" role="group" aria-label="Actions">
      Then
      <div class="actions">
        <label v-for="(label, action) in ACTION_LABELS" :key="action" class="check">
          <input v-model="form.actions" type="checkbox" :value="action" />{{ label }}
        </label>
      </div>
    </div>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
    <template #actions>
      <template v-if="edited">
        <button type="button" class="danger" @click="finish(limitsClient.remove(edited.id))">Remove</button>
        <label class="check grow"><input v-model="form.enabled" type="checkbox" />Enabled</label>
      </template>
      <button type="button" @click="emit('close')">Cancel</button>
      <button class="primary">{{ edited ? 'Save' : 'Add' }}</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.values,
.actions {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(100px, 1fr));
  gap: 8px;
}
.actions {
  grid-template-columns: repeat(auto-fit, minmax(130px, 1fr));
}
</style>
