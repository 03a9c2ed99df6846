<script setup lang="ts">
import { Download } from '@lucide/vue';
import { attempt, toast } from '../../ui/feedback';
import MenuButton from '../../ui/MenuButton.vue';

const FORMATS = { csv: 'CSV', jsonl: 'JSON Lines', xlsx: 'Excel workbook' };

/** `save` gives whether a file was saved. */
const { save } = defineProps<{ save: (format: string) => Promise<boolean>; disabled: boolean }>();

async function exportAs(format: string): Promise<void> {
  if (await attempt(() => save(format))) toast('Exported.');
}
</script>

<template>
  <button v-if="disabled" class="needs-control" disabled><Download />Export</button>
  <MenuButton v-else class="needs-control" label="Export">
    <template #trigger><Download />Export</template>
    <button v-for="(label, format) in FORMATS" :key="format" @click="exportAs(format)">{{ label }}</button>
  </MenuButton>
</template>
