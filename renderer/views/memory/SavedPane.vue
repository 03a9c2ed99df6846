<script setup lang="ts">
import { ArrowDownToLine, Bookmark, BookmarkPlus, Trash2 } from '@lucide/vue';
import { computed, shallowRef, watch } from 'vue';
import type { MemoryStatus } from '@shared/api/memory';
import type { SavedMeasurement } from '@shared/memory';
import EmptyState from '../../ui/EmptyState.vue';
import { ask, attempt, toast } from '../../ui/feedback';
import { countText } from '../../ui/number-text';
import { useSharing } from '../sharing/store';
import { memoryClient } from './client';
import ExportMenu from './ExportMenu.vue';
import SavedTable from './SavedTable.vue';
import { meterTimeText } from './wording';

/** More than this takes long and pauses the live readings, so it waits to be asked for. */
const READ_UNASKED = 50;

const { instrumentId, saved, isFree } = defineProps<{
  instrumentId: string;
  saved: NonNullable<MemoryStatus['saved']>;
  isFree: boolean;
}>();
const sharing = useSharing();
const picked = shallowRef<SavedMeasurement>();
const unread = computed(() => saved.count - saved.readCount);

const read = (): Promise<unknown> => attempt(() => memoryClient.readSaved(instrumentId));
watch(unread, (count) => isFree && !sharing.isViewOnly && count > 0 && count <= READ_UNASKED && read(), {
  immediate: true,
});

async function save(): Promise<void> {
  await attempt(() => memoryClient.save(instrumentId).then(() => toast('Saved in the meter.')));
}

async function remove(title: string, what: string, action: () => Promise<void>): Promise<void> {
  const message = `${what} Benchlog keeps no copy, so export first what you still need.`;
  if (!(await ask({ title, message, confirmLabel: 'Delete', danger: true }))) return;
  await attempt(action);
  picked.value = undefined;
}

function removeOne({ index, meterTimeMs, measurements }: SavedMeasurement): Promise<void> {
  const what = `${measurements[0]?.display}, saved ${meterTimeText(meterTimeMs)}.`;
  return remove(`Delete measurement ${index} from the meter?`, what, () =>
    memoryClient.deleteSaved({ instrumentId, index, meterTimeMs }),
  );
}

function removeAll(): Promise<void> {
  const what = `The meter holds ${countText(saved.count)}.`;
  return remove('Delete all saved measurements?', what, () => memoryClient.deleteAllSaved(instrumentId));
}
</script>

<template>
  <div class="row needs-control">
    <button v-if="unread > 0" class="primary" :disabled="!isFree" @click="read">
      <ArrowDownToLine />Read {{ saved.readCount > 0 ? `the other ${countText(unread)}` : `all ${countText(unread)}` }}
    </button>
    <button :disabled="!isFree" @click="save"><BookmarkPlus />Save the display</button>
    <ExportMenu
      :disabled="!isFree || saved.count === 0"
      :save="(format) => memoryClient.exportSaved({ instrumentId, format })"
    />
    <span class="grow" />
    <button class="danger" :disabled="!isFree || !picked" @click="picked && removeOne(picked)">
      <Trash2 />Delete selected
    </button>
    <button class="danger" :disabled="!isFree || saved.count === 0" @click="removeAll">Delete all</button>
  </div>
  <SavedTable v-if="saved.readCount > 0" v-model="picked" :instrument-id="instrumentId" :saved="saved" />
  <EmptyState
    v-else-if="saved.count > 0"
    :icon="Bookmark"
    :title="`The meter holds ${countText(saved.count)} saved measurements`"
  >
    Read them to see them here. Thousands take many minutes, and live readings pause meanwhile. You can cancel, and go
    on later.
  </EmptyState>
  <EmptyState v-else :icon="Bookmark" title="The meter holds no saved measurements">
    Save the display here, or with the meter's own key and then Refresh.
  </EmptyState>
</template>
