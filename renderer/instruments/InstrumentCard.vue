<script setup lang="ts">
import { Copy, Pencil, SlidersHorizontal, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import type { InstrumentStatus } from '@shared/instrument';
import { useLogging } from '../logging/store';
import ExtensionSlot from '../shell/ExtensionSlot.vue';
import { ask, attempt, copyText } from '../ui/feedback';
import MenuButton from '../ui/MenuButton.vue';
import MessageBar from '../ui/MessageBar.vue';
import { wholeSecondsText } from '../ui/number-text';
import CardStatistics from './CardStatistics.vue';
import ConnectionState from './ConnectionState.vue';
import { flagLabel, flagTone } from './flag-labels';
import ReadingDigits from './ReadingDigits.vue';
import RenameDialog from './RenameDialog.vue';
import SettingControls from './SettingControls.vue';
import { instrumentsClient, useInstruments } from './store';

const { instrument } = defineProps<{ instrument: InstrumentStatus }>();
const instruments = useInstruments();
const logging = useLogging();
const renaming = ref(false);
const controlling = ref(false);

const live = computed(() => instruments.liveOf(instrument.id));
const main = computed(() => live.value?.readings[0]);
const stale = computed(() => instruments.isStale(instrument));
const age = computed(() => wholeSecondsText(instruments.ageMsOf(instrument.id)));
/** A math channel has no cable, and is managed where it was made. */
const isMeter = computed(() => instrument.kind !== 'computed');

function labelOf(channel: string): string {
  return instrument.channels.find(({ name }) => name === channel)?.label ?? channel;
}

async function remove(): Promise<void> {
  const { id, name } = instrument;
  const log = logging.active;
  if (log && (log.options.instrumentIds?.includes(id) ?? true)) {
    const message = `"${log.name}" keeps its readings so far, and gets no more of them.`;
    if (!(await ask({ title: `Remove ${name} while it is logged?`, message, confirmLabel: 'Remove', danger: true })))
      return;
  }
  await attempt(() => instrumentsClient.remove(id));
}
</script>

<template>
  <article
    class="panel card"
    :class="{ stale }"
    :aria-label="instrument.name"
    :style="{ '--channel': `var(${instruments.colourName(instrument.id)})` }"
  >
    <header>
      <div class="grow">
        <h2 class="clip">{{ instrument.name }}</h2>
        <p class="muted clip" :title="`${instrument.model} on ${instrument.conn}`">
          {{ instrument.model }}<template v-if="isMeter"> · {{ instrument.conn }}</template>
        </p>
      </div>
      <ConnectionState :instrument="instrument" />
      <button
        v-if="instrument.settings.length > 0"
        class="icon needs-control"
        aria-label="Controls"
        title="Controls"
        :aria-pressed="controlling"
        @click="controlling = !controlling"
      >
        <SlidersHorizontal />
      </button>
      <MenuButton :label="`More for ${instrument.name}`">
        <button :disabled="!main || stale" @click="copyText(main?.display ?? '')"><Copy />Copy reading</button>
        <button v-if="isMeter" class="needs-control" @click="renaming = true"><Pencil />Rename</button>
        <ExtensionSlot name="card-menu" :instrument="instrument" :live="live" />
        <button v-if="isMeter" class="danger needs-control" @click="remove"><Trash2 />Remove</button>
      </MenuButton>
    </header>

    <div class="body">
      <div class="display">
        <ReadingDigits class="main" :reading="main" :stale="stale" />
        <div class="bar" :class="{ absent: main?.bar === undefined }" aria-hidden="true">
          <div :style="{ transform: `scaleX(${stale ? 0 : (main?.bar ?? 0)})` }" />
        </div>
        <div class="flags">
          <span v-if="main && stale" class="badge warning digits">STALE · {{ age }} old</span>
          <span v-for="flag in main?.flags" :key="flag" class="badge" :class="stale ? 'muted' : flagTone(flag)">{{
            flagLabel(flag)
          }}</span>
        </div>
      </div>
      <div class="details">
        <!-- An LCR meter's card body names its other channels itself. -->
        <dl
          v-if="live && live.readings.length > 1 && instrument.kind !== 'lcr'"
          class="channels digits"
          :class="{ muted: stale }"
        >
          <div v-for="reading in live.readings.slice(1)" :key="reading.channel">
            <dt class="muted">{{ labelOf(reading.channel) }}</dt>
            <dd>{{ reading.display }}</dd>
          </div>
        </dl>
        <ExtensionSlot name="card-body" :instrument="instrument" :live="live" />
        <CardStatistics v-if="live" :live="live" />
      </div>
    </div>
    <MessageBar v-if="instrument.problem" :tone="instrument.problem.code === 'busy' ? 'info' : 'warning'">
      {{ instrument.problem.message }}
    </MessageBar>
    <SettingControls v-if="controlling && instrument.settings.length > 0" :instrument="instrument" />
    <RenameDialog v-if="renaming" :instrument="instrument" @close="renaming = false" />
  </article>
</template>

<style scoped>
.card {
  container-type: inline-size;
  display: flex;
  flex-direction: column;
  gap: 6px;
  padding: 8px 12px;
  border-top: 3px solid var(--channel);
}
header {
  display: flex;
  gap: 2px;
  align-items: center;
  margin-right: -6px;
}
header p {
  font-size: 11px;
}
.card.stale {
  border-top-style: dashed;
}
.body,
.display,
.details {
  display: flex;
  flex-direction: column;
  gap: 6px;
  min-width: 0;
}
.body,
.details {
  flex: 1;
}
.main {
  font-size: min(18cqw, 76px);
}
.stale .main {
  border-radius: 4px;
  background: repeating-linear-gradient(135deg, var(--sunken) 0 5px, transparent 5px 10px);
}
.bar {
  height: 6px;
  background: var(--sunken);
  mask: repeating-linear-gradient(90deg, #000 0 4px, transparent 4px 6px);
}
.bar.absent {
  visibility: hidden;
}
.bar > div {
  height: 100%;
  background: var(--channel);
  transform-origin: left;
}
.flags {
  display: flex;
  flex-wrap: wrap;
  gap: 4px;
  min-height: 18px;
}
.channels {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(150px, 1fr));
  gap: 0 20px;
}
.channels > div {
  display: flex;
  gap: 8px;
  justify-content: space-between;
}
.channels dd {
  font-weight: 600;
  white-space: nowrap;
}
/* A card with a row to itself: large digits, and the rest beside them. */
@container (min-width: 720px) {
  .body {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 300px;
    gap: 32px;
  }
  .main {
    font-size: min(11cqw, 150px);
  }
  .details {
    padding-left: 24px;
    border-left: 1px solid var(--line);
  }
}
</style>
