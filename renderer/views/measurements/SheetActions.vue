<script setup lang="ts">
import { Download, FilePlus, Import, ListFilter, Pencil, Trash2 } from '@lucide/vue';
import { computed, ref } from 'vue';
import { LONGEST_LABEL, type Sheet } from '@shared/notebook';
import { useInstruments } from '../../instruments/store';
import { attempt, toast } from '../../ui/feedback';
import MenuButton from '../../ui/MenuButton.vue';
import ModalDialog from '../../ui/ModalDialog.vue';
import SortingDialog from './SortingDialog.vue';
import { notebookClient, useNotebook } from './store';

const { sheet } = defineProps<{ sheet: Sheet }>();
const notebook = useNotebook();
const instruments = useInstruments();
const newName = ref<string>();
const settingRule = ref(false);

const sheetId = computed({ get: () => sheet.id, set: (id) => notebook.choose({ sheetId: id }) });
const withMemory = computed(() => instruments.all.filter(({ abilities }) => abilities.includes('saved')));

async function addSheet(): Promise<void> {
  await notebook.choose({ sheetId: (await notebookClient.addSheet()).id });
}

async function rename(): Promise<void> {
  await notebook.changeSheet({ name: newName.value });
  newName.value = undefined;
}

async function copySaved(instrumentId: string): Promise<void> {
  const count = await notebookClient.copySaved({ sheetId: sheet.id, instrumentId });
  toast(count > 0 ? `Copied ${count} from the meter.` : 'The meter has no saved measurement that this sheet lacks.');
}

async function exportAs(format: 'csv' | 'xlsx'): Promise<void> {
  if (await notebookClient.export({ sheetId: sheet.id, format })) toast(`Exported ${sheet.name}.`);
}
</script>

<template>
  <select v-model="sheetId" aria-label="Sheet">
    <option v-for="{ id, name, entryCount } in notebook.sheets" :key="id" :value="id">
      {{ name }} ({{ entryCount }})
    </option>
  </select>
  <MenuButton class="needs-control" label="More for this sheet">
    <button @click="attempt(addSheet)"><FilePlus />New sheet</button>
    <button @click="newName = sheet.name"><Pencil />Rename sheet</button>
    <button v-for="{ id, name } in withMemory" :key="id" @click="attempt(() => copySaved(id))">
      <Import />Copy saved measurements from {{ name }}
    </button>
    <button class="danger" @click="notebook.removeSheet(sheet)"><Trash2 />Delete sheet</button>
  </MenuButton>
  <button class="needs-control" @click="settingRule = true">
    <ListFilter />{{ sheet.sorting ? 'Edit bins' : 'Sort parts' }}
  </button>
  <MenuButton label="Export">
    <template #trigger><Download />Export</template>
    <button @click="attempt(() => exportAs('csv'))">CSV</button>
    <button @click="attempt(() => exportAs('xlsx'))">Excel workbook (XLSX)</button>
  </MenuButton>

  <Teleport to="body">
    <SortingDialog v-if="settingRule" :rule="sheet.sorting" @close="settingRule = false" />
    <ModalDialog
      v-if="newName !== undefined"
      title="Rename sheet"
      @close="newName = undefined"
      @submit="attempt(rename)"
    >
      <label class="field">Name <input v-model.trim="newName" required :maxlength="LONGEST_LABEL" /></label>
      <template #actions
        ><button type="button" @click="newName = undefined">Cancel</button>
        <button class="primary">Rename</button></template
      >
    </ModalDialog>
  </Teleport>
</template>

<style scoped>
select {
  max-width: 220px;
}
</style>
