<script setup lang="ts">
import { Download, Pause } from '@lucide/vue';
import { computed, ref, shallowRef } from 'vue';
import type { trafficApi, TrafficEntry } from '@shared/api/traffic';
import { messageOf } from '@shared/errors';
import type { InstrumentStatus, TrafficCounts } from '@shared/instrument';
import { formatLocalTime } from '@shared/time';
import { api } from '../host/api';
import MessageBar from '../ui/MessageBar.vue';
import ModalDialog from '../ui/ModalDialog.vue';
import SegmentedControl from '../ui/SegmentedControl.vue';
import { repeatWhileVisible } from '../ui/timing';

const SHOW = [
  { value: 'bytes', label: 'Raw bytes' },
  { value: 'packets', label: 'Packets' },
];
const KINDS = { in: 'from meter', out: 'to meter', packet: 'packet' };

const { instrument } = defineProps<{ instrument: InstrumentStatus }>();
defineEmits<{ close: [] }>();
const client = api<typeof trafficApi>('traffic');
const recent = shallowRef<{ counts: TrafficCounts; entries: TrafficEntry[] }>();
const show = ref('bytes');
const paused = ref(false);
const problem = ref<string>();

repeatWhileVisible(400, async () => paused.value || (recent.value = await client.recent(instrument.id)));

const rows = computed(() =>
  (recent.value?.entries ?? []).filter(({ kind }) => (kind === 'packet') === (show.value === 'packets')).reverse(),
);

function asCharacters(hex: string): string {
  return hex.replace(/../g, (pair) => String.fromCharCode(parseInt(pair, 16)).replace(/[^ -~]/, '·'));
}

function save(): void {
  client.save(instrument.id).catch((error) => (problem.value = messageOf(error)));
}
</script>

<template>
  <ModalDialog :title="`Traffic of ${instrument.name}`" :width="860" @close="$emit('close')">
    <div class="row">
      <SegmentedControl v-model="show" label="Show" :options="SHOW" />
      <span v-if="recent" class="grow digits counts">
        {{ recent.counts.bytes }} bytes · {{ recent.counts.packets }} packets · {{ recent.counts.droppedBytes }} bytes
        dropped
      </span>
      <button type="button" :aria-pressed="paused" @click="paused = !paused"><Pause />Pause</button>
    </div>
    <div class="scroll-box rows" tabindex="0" role="group" aria-label="Traffic, newest first">
      <table v-if="rows.length > 0">
        <tbody>
          <tr v-for="(row, index) in rows" :key="index">
            <td class="muted fixed">{{ formatLocalTime(row.timeMs).slice(11, 23) }}</td>
            <td class="muted fixed">{{ KINDS[row.kind] }}</td>
            <td>
              <code>{{ row.hex.replace(/..(?!$)/g, '$& ') }}</code>
            </td>
            <td :class="{ characters: !row.display }">
              <code>{{ row.display ?? asCharacters(row.hex) }}</code>
            </td>
          </tr>
        </tbody>
      </table>
      <p v-else class="muted">Nothing yet. {{ instrument.problem?.message }}</p>
    </div>
    <MessageBar v-if="problem" tone="danger">{{ problem }}</MessageBar>
    <template #actions>
      <span class="grow muted">A saved file replays with conn=file/…, so attach it to a bug report.</span>
      <button type="button" @click="save"><Download />Save traffic</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.counts {
  flex-basis: 200px;
}
.rows {
  height: 380px;
}
.rows p {
  padding: 12px;
}
td {
  padding-block: 2px;
  vertical-align: top;
  overflow-wrap: anywhere;
}
.fixed {
  width: 100px;
  white-space: nowrap;
}
.characters {
  word-break: break-all;
}
@media (max-width: 700px) {
  tr {
    display: grid;
    grid-template-columns: 100px 1fr;
    border-bottom: 1px solid var(--line);
  }
  td {
    border: 0;
  }
  td:not(.fixed) {
    grid-column: 1 / -1;
  }
}
</style>
