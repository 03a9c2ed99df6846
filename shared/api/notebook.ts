import { z } from 'zod';
import { LONGEST_LABEL, LONGEST_NOTE, MOST_ENTRIES, type Entry, type Sheet } from '../notebook';
import type { SettlingPhase } from '../settling';
import { sortingRule } from '../sorting';
import { event, request, type Contract } from './contract';

const id = z.number().int();
const label = z.string().trim().min(1).max(LONGEST_LABEL);
const entryIds = z.array(id).max(MOST_ENTRIES);
const fromInstrument = z.object({ sheetId: id, instrumentId: z.string() });

const autoCapture = fromInstrument.extend({
  /** See `SettlingOptions`. */
  steadyMs: z.number().min(0).max(60_000).optional(),
  openBelow: z.number().min(0).optional(),
});
export type AutoCapture = z.infer<typeof autoCapture>;

const sheetChange = z.object({
  id,
  name: label.optional(),
  nextLabel: label.optional(),
  /** Null ends the sorting. */
  sorting: sortingRule.nullable().optional(),
});
export type SheetChange = z.infer<typeof sheetChange>;

const entryChange = z.object({ id, label: label.optional(), note: z.string().max(LONGEST_NOTE).optional() });
export type EntryChange = z.infer<typeof entryChange>;

export interface AutoCaptureStatus extends AutoCapture {
  phase: SettlingPhase;
}

export const notebookApi = {
  name: 'notebook',
  requests: {
    /** There is always at least one. */
    sheets: request('view', z.void()).gives<Sheet[]>(),
    /** The next few hundred entries, or none at the end. Sending a long sheet in one piece would delay readings. */
    entriesAfter: request('view', z.object({ sheetId: id, afterId: id })).gives<Entry[]>(),
    addSheet: request('control', z.void()).gives<Sheet>(),
    changeSheet: request('control', sheetChange).gives<void>(),
    /** Deleting only hides; `deleted: false` undoes it. */
    setSheetDeleted: request('control', z.object({ id, deleted: z.boolean() })).gives<void>(),
    /** Saves what the instrument shows now. */
    capture: request('control', fromInstrument).gives<Entry>(),
    /** Copies in the meter's saved measurements that the sheet lacks, and gives how many. */
    copySaved: request('control', fromInstrument).gives<number>(),
    changeEntry: request('control', entryChange).gives<void>(),
    setEntriesDeleted: request('control', z.object({ ids: entryIds, deleted: z.boolean() })).gives<void>(),
    autoCapture: request('view', z.void()).gives<AutoCaptureStatus | null>(),
    /** Null turns it off. */
    setAutoCapture: request('control', autoCapture.nullable()).gives<void>(),
    /** Gives whether a file was saved. */
    export: request('view', z.object({ sheetId: id, format: z.enum(['csv', 'xlsx']) })).gives<boolean>(),
  },
  events: {
    /** Anything but a capture. An edit of one entry comes with it, so that a long sheet need not be fetched again. */
    changed: event<EntryChange | null>(),
    captured: event<{ sheetId: number; entry: Entry }>(),
    autoCapture: event<AutoCaptureStatus | null>(),
  },
} as const satisfies Contract;
