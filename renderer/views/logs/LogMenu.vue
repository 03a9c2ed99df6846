<script setup lang="ts">
import { FolderSearch, Pencil, Trash2, X } from '@lucide/vue';
import { ref } from 'vue';
import type { LogDetails, LogEntry } from '@shared/api/logs';
import { host } from '../../host/api';
import { showView } from '../../shell/views';
import { ask, attempt } from '../../ui/feedback';
import MenuButton from '../../ui/MenuButton.vue';
import { logsClient } from './client';
import DescribeDialog from './DescribeDialog.vue';

const { entry } = defineProps<{ entry: LogEntry }>();
const describing = ref<LogDetails>();

async function describe(): Promise<void> {
  describing.value = await attempt(() => logsClient.details(entry.id));
}

async function remove(): Promise<void> {
  const fate = host.kind === 'desktop' ? 'goes to the trash' : 'is deleted for good';
  const question = { title: `Delete ${entry.name}?`, message: `${entry.fileName} ${fate}.`, confirmLabel: 'Delete' };
  if (entry.place !== 'elsewhere' && !(await ask({ ...question, danger: true }))) return;
  await attempt(() => logsClient.remove(entry.id).then(() => showView('logs')));
}
</script>

<template>
  <MenuButton class="needs-control" :label="`More for ${entry.name}`">
    <button :disabled="Boolean(entry.problem)" @click="describe"><Pencil />Rename or add notes…</button>
    <button v-if="host.kind === 'desktop'" @click="attempt(() => logsClient.reveal(entry.id))">
      <FolderSearch />Show in folder
    </button>
    <button v-if="entry.place === 'elsewhere'" :disabled="entry.active" @click="remove"><X />Remove from list</button>
    <button v-else class="danger" :disabled="entry.active" @click="remove"><Trash2 />Delete…</button>
  </MenuButton>
  <Teleport v-if="describing" to="body">
    <DescribeDialog :id="entry.id" :details="describing" @close="describing = undefined" />
  </Teleport>
</template>
