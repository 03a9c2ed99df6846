<script setup lang="ts">
import { shallowRef } from 'vue';
import { toProblem } from '@shared/errors';
import { host, pickFile } from '../../host/api';
import { showView, viewArgument } from '../../shell/views';
import DropZone from '../../ui/DropZone.vue';
import { attempt, toast } from '../../ui/feedback';
import { logsClient } from './client';
import ImportDialog from './ImportDialog.vue';
import LogExplorer from './LogExplorer.vue';
import LogLibrary from './LogLibrary.vue';

type Options = Record<string, string>;

/** Set while a table waits for an answer. */
const doubt = shallowRef<{ file: File; options: Options; message: string }>();

async function open(file: File, options: Options = {}): Promise<void> {
  doubt.value = undefined;
  await attempt(async () => {
    try {
      const { id, remarks } = await logsClient.open({ handle: await host.handleOfFile(file), options });
      if (remarks.length > 0) toast(remarks.join(' '));
      showView('logs', id);
    } catch (error) {
      const { code, message } = toProblem(error);
      if (code !== 'ambiguous') throw error;
      doubt.value = { file, options, message };
    }
  });
}

async function pick(): Promise<void> {
  const file = await pickFile('.benchlog,.csv,.tsv,.txt');
  if (file) await open(file);
}
</script>

<template>
  <DropZone hint="Drop a log to open it, or a CSV table to import it" @file="open">
    <LogExplorer v-if="viewArgument" :id="viewArgument" :key="viewArgument" />
    <LogLibrary v-else @pick="pick" />
    <ImportDialog
      v-if="doubt"
      :file-name="doubt.file.name"
      :message="doubt.message"
      @answer="open(doubt.file, { ...doubt.options, ...$event })"
      @close="doubt = undefined"
    />
  </DropZone>
</template>
