import { reactive } from 'vue';
import { messageOf } from '@shared/errors';
import { instrumentsClient } from '../instruments/store';

export interface Entry {
  id: number;
  command: string;
  state: 'waiting' | 'done' | 'failed';
  /** The answer, or why it failed. */
  text: string;
}

const KEPT_ENTRIES = 200;

const transcripts = new Map<string, Entry[]>();
let nextId = 0;

/** Oldest first. It outlasts the dialog, but not the window. */
export function transcriptOf(instrumentId: string): Entry[] {
  const entries = transcripts.get(instrumentId) ?? reactive([]);
  transcripts.set(instrumentId, entries);
  return entries;
}

export async function sendCommand(instrumentId: string, command: string): Promise<void> {
  const entries = transcriptOf(instrumentId);
  const entry = reactive<Entry>({ id: nextId++, command, state: 'waiting', text: '' });
  if (entries.push(entry) > KEPT_ENTRIES) entries.shift();
  try {
    entry.text = await instrumentsClient.command({ id: instrumentId, text: command });
    entry.state = 'done';
  } catch (error) {
    entry.text = messageOf(error);
    entry.state = 'failed';
  }
}
