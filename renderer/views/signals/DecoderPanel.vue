<script setup lang="ts">
import { Plus } from '@lucide/vue';
import { computed, nextTick, useTemplateRef } from 'vue';
import type { CaptureInfo, DecoderDeclaration, DecoderSetup } from '@shared/signals';
import MenuButton from '../../ui/MenuButton.vue';
import MessageBar from '../../ui/MessageBar.vue';
import DecoderForm from './DecoderForm.vue';
import { instanceName, newSetup, withoutSetup } from './setups';
import { useSignals } from './store';

const { capture } = defineProps<{ capture: CaptureInfo }>();
const signals = useSignals();
const list = useTemplateRef('list');

const declarations = computed(() =>
  [...(signals.catalog?.decoders ?? [])].sort((a, b) => a.name.localeCompare(b.name)),
);
const declarationOf = (id: string | undefined): DecoderDeclaration | undefined =>
  declarations.value.find((each) => each.id === id);
const forms = computed(() =>
  signals.setups.flatMap((setup, index) => {
    const declaration = declarationOf(setup.decoder);
    return declaration ? [{ setup, index, declaration, name: instanceName(signals.setups, index) }] : [];
  }),
);
const problem = computed(() => signals.state?.problem);

/** A stacked decoder brings the one below it along, if there is none yet. */
async function add(declaration: DecoderDeclaration): Promise<void> {
  const below = declarationOf(declaration.stacksOn);
  const needed =
    below && !signals.setups.some(({ decoder }) => decoder === below.id) ? [below, declaration] : [declaration];
  void signals.decode([...signals.setups, ...needed.map((each) => newSetup(each, capture.logic))]);
  await nextTick();
  list.value?.lastElementChild?.querySelector<HTMLElement>('select, input')?.focus();
}

function change(index: number, setup: DecoderSetup): void {
  void signals.decode(signals.setups.map((each, place) => (place === index ? setup : each)));
}
</script>

<template>
  <aside class="decoders" aria-label="Decoders">
    <div class="row">
      <h2 class="grow">Decoders</h2>
      <MenuButton label="Add decoder">
        <template #trigger><Plus /> Add</template>
        <button v-for="each in declarations" :key="each.id" :title="each.description" @click="add(each)">
          {{ each.name }}
        </button>
      </MenuButton>
    </div>
    <MessageBar v-if="problem?.code === 'cancelled'" tone="warning">
      Decoding was cancelled.
      <template #actions><button @click="signals.decode([...signals.setups])">Decode again</button></template>
    </MessageBar>
    <MessageBar v-else-if="problem" :tone="problem.code === 'usage' ? 'warning' : 'danger'">{{
      problem.message
    }}</MessageBar>
    <p v-if="forms.length === 0" class="muted">
      Add a decoder to read the bytes, frames or meter readings on these wires.
    </p>
    <div ref="list" class="list">
      <DecoderForm
        v-for="{ setup, index, declaration, name } in forms"
        :key="name"
        :name
        :declaration
        :setup
        :channel-names="capture.logic"
        @change="change(index, $event)"
        @remove="signals.decode(withoutSetup(signals.setups, index, declarations))"
      />
    </div>
  </aside>
</template>

<style scoped>
.decoders {
  display: flex;
  flex-direction: column;
  gap: 8px;
  min-height: 0;
}
.list {
  display: grid;
  gap: 8px;
  overflow: auto;
}
</style>
