import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import type { notebookApi, SheetChange } from '@shared/api/notebook';
import { messageOf } from '@shared/errors';
import type { Entry, Sheet } from '@shared/notebook';
import { judge, readSortingRule } from '@shared/sorting';
import { api, isConnected, mirror } from '../../host/api';
import { useInstruments } from '../../instruments/store';
import { playTune } from '../../readout/tones';
import { attempt, toast } from '../../ui/feedback';

export const notebookClient = api<typeof notebookApi>('notebook');

const SHEET_KEY = 'measurements.sheet';
const MUTED_KEY = 'measurements.muted';

async function fetchEntries(sheetId: number): Promise<Entry[]> {
  const entries: Entry[] = [];
  for (;;) {
    const page = await notebookClient.entriesAfter({ sheetId, afterId: entries.at(-1)?.id ?? 0 });
    if (page.length === 0) return entries;
    entries.push(...page);
  }
}

/** The open sheet, and the instrument that fills it. */
export const useNotebook = defineStore('notebook', () => {
  const instruments = useInstruments();
  const autoCapture = mirror(notebookClient.autoCapture, (update) => notebookClient.on('autoCapture', update));
  const loaded = shallowRef<{ sheets: Sheet[]; sheet?: Sheet; entries: Entry[] }>({ sheets: [], entries: [] });
  const problem = ref<string>();
  const chosenSheetId = ref(Number(localStorage.getItem(SHEET_KEY)));
  const chosenInstrumentId = ref<string>();
  const muted = ref(localStorage.getItem(MUTED_KEY) === 'true');
  let undos: (() => Promise<void>)[] = [];

  const sheets = computed(() => loaded.value.sheets);
  const sheet = computed(() => loaded.value.sheet);
  const entries = computed(() => loaded.value.entries);
  const sorting = computed(() => sheet.value?.sorting && readSortingRule(sheet.value.sorting));
  // While auto-capture runs, the view shows where it saves from and to, in every window.
  const wantedSheetId = computed(() => autoCapture.value?.sheetId ?? chosenSheetId.value);
  const instrument = computed(() => {
    const wanted = autoCapture.value?.instrumentId ?? chosenInstrumentId.value;
    return instruments.all.find(({ id }) => id === wanted) ?? (autoCapture.value ? undefined : instruments.all[0]);
  });
  const target = computed(
    () => sheet.value && instrument.value && { sheetId: sheet.value.id, instrumentId: instrument.value.id },
  );

  let newestLoad = 0;
  let isLoading = false;
  /** With `known`, the entries are fetched only if their count shows that a change was missed. */
  async function refresh(known?: Entry[]): Promise<void> {
    const thisLoad = ++newestLoad;
    isLoading = true;
    try {
      const sheets = await notebookClient.sheets();
      const sheet = sheets.find(({ id }) => id === wantedSheetId.value) ?? sheets.at(-1);
      const isComplete = sheet?.id === loaded.value.sheet?.id && sheet?.entryCount === known?.length;
      const entries = sheet && !isComplete ? await fetchEntries(sheet.id) : (known ?? []);
      if (thisLoad === newestLoad) [loaded.value, problem.value] = [{ sheets, sheet, entries }, undefined];
    } catch (error) {
      if (thisLoad === newestLoad && isConnected.value) problem.value = messageOf(error);
    }
    if (thisLoad === newestLoad) isLoading = false;
  }
  const load = (): Promise<void> => refresh();
  watch([wantedSheetId, isConnected], load, { immediate: true });
  watch(chosenSheetId, (id) => localStorage.setItem(SHEET_KEY, String(id)));
  watch(muted, (isMuted) => localStorage.setItem(MUTED_KEY, String(isMuted)));
  notebookClient.on('changed', (edit) => {
    const edited = (entry: Entry): Entry =>
      entry.id === edit?.id ? { ...entry, label: edit.label ?? entry.label, note: edit.note ?? entry.note } : entry;
    void refresh(edit && !isLoading ? entries.value.map(edited) : undefined);
  });
  notebookClient.on('captured', ({ sheetId, entry }) => {
    const isOpen = sheetId === sheet.value?.id;
    void refresh(isOpen && !isLoading ? [...entries.value, entry] : undefined);
    if (muted.value || !isOpen) return;
    const verdict = sorting.value && judge(entry.measurements[0], sorting.value);
    playTune(verdict ? (verdict.bin ? 'pass' : 'fail') : 'saved');
  });

  /** Auto-capture follows. */
  async function choose(choice: { sheetId?: number; instrumentId?: string }): Promise<void> {
    chosenSheetId.value = choice.sheetId ?? chosenSheetId.value;
    chosenInstrumentId.value = choice.instrumentId ?? chosenInstrumentId.value;
    const running = autoCapture.value;
    if (running) await attempt(() => notebookClient.setAutoCapture({ ...running, ...choice }));
  }

  async function capture(): Promise<void> {
    const wanted = target.value;
    if (wanted) await attempt(() => notebookClient.capture(wanted));
  }

  async function changeSheet(change: Omit<SheetChange, 'id'>): Promise<void> {
    if (sheet.value) await notebookClient.changeSheet({ ...change, id: sheet.value.id });
  }

  async function undo(which = undos.at(-1)): Promise<void> {
    undos = undos.filter((other) => other !== which);
    if (which) await attempt(which);
  }

  async function remove(what: string, setDeleted: (deleted: boolean) => Promise<void>): Promise<void> {
    const restore = (): Promise<void> => setDeleted(false);
    await attempt(async () => {
      await setDeleted(true);
      undos.push(restore);
      toast(`Deleted ${what}.`, 'info', { label: 'Undo', run: () => undo(restore) });
    });
  }

  const removeEntry = ({ id, label }: Entry): Promise<void> =>
    remove(label, (deleted) => notebookClient.setEntriesDeleted({ ids: [id], deleted }));
  const removeSheet = ({ id, name }: Sheet): Promise<void> =>
    remove(name, async (deleted) => {
      await notebookClient.setSheetDeleted({ id, deleted });
      if (!deleted) await choose({ sheetId: id });
    });

  return {
    ...{ sheets, sheet, entries, sorting, instrument, target, autoCapture, problem, muted },
    ...{ load, choose, capture, changeSheet, removeEntry, removeSheet, undo },
  };
});
