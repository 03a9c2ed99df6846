<!-- Made from the decoder's declaration, so a new decoder needs nothing here. -->
<script setup lang="ts">
import { Trash2 } from '@lucide/vue';
import { computed } from 'vue';
import type { DecoderDeclaration, DecoderSetup, OptionDeclaration } from '@shared/signals';
import OptionField from './OptionField.vue';

/** Declarations list their most used options first. */
const FIRST_OPTIONS = 4;
const NO_CHANNEL = '—';

const props = defineProps<{
  name: string;
  declaration: DecoderDeclaration;
  setup: DecoderSetup;
  channelNames: string[];
}>();
const emit = defineEmits<{ change: [setup: DecoderSetup]; remove: [] }>();

const options = computed(() => Object.entries(props.declaration.options));
const shownRows = computed({
  get: () => props.setup.show ?? Object.keys(props.declaration.rows),
  set: (show) => emit('change', { ...props.setup, show }),
});

const channelChoice = (label: string): OptionDeclaration => ({
  label,
  default: NO_CHANNEL,
  choices: [NO_CHANNEL, ...props.channelNames],
});

function assign(id: string, name: string): void {
  const entries = Object.entries({ ...props.setup.channels, [id]: name }).filter(([, each]) => each !== NO_CHANNEL);
  emit('change', { ...props.setup, channels: Object.fromEntries(entries) });
}

function setOption(id: string, value: string): void {
  emit('change', { ...props.setup, options: { ...props.setup.options, [id]: value } });
}
</script>

<template>
  <section class="panel decoder" :aria-label="name">
    <header class="row">
      <h3 :title="declaration.description">{{ declaration.name }}</h3>
      <span class="muted grow clip">{{ name }}</span>
      <button class="icon" :aria-label="`Remove ${name}`" title="Remove" @click="emit('remove')"><Trash2 /></button>
    </header>
    <div class="fields">
      <OptionField
        v-for="({ label }, id) in declaration.channels"
        :key="id"
        :option="channelChoice(label)"
        :value="setup.channels[id]"
        @change="assign(id, $event)"
      />
    </div>
    <div class="fields">
      <OptionField
        v-for="[id, option] in options.slice(0, FIRST_OPTIONS)"
        :key="id"
        :option
        :value="setup.options[id]"
        @change="setOption(id, $event)"
      />
    </div>
    <details v-if="options.length > FIRST_OPTIONS">
      <summary>More options</summary>
      <div class="fields">
        <OptionField
          v-for="[id, option] in options.slice(FIRST_OPTIONS)"
          :key="id"
          :option
          :value="setup.options[id]"
          @change="setOption(id, $event)"
        />
      </div>
    </details>
    <details>
      <summary>Rows</summary>
      <div class="fields">
        <label v-for="({ label }, id) in declaration.rows" :key="id" class="check">
          <input v-model="shownRows" type="checkbox" :value="id" /> {{ label }}
        </label>
      </div>
    </details>
  </section>
</template>

<style scoped>
.decoder {
  display: grid;
  gap: 6px;
  padding: 4px 10px 10px;
}
header .icon {
  margin-right: -6px;
}
.fields {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  gap: 6px 8px;
}
.fields:empty {
  display: none;
}
details .fields {
  margin-top: 6px;
}
</style>
