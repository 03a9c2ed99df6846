import { shallowRef, type Ref } from 'vue';
import type { LogEntry } from '@shared/api/logs';
import { messageOf } from '@shared/errors';
import { repeatWhileVisible } from '../../ui/timing';
import { logsClient } from './client';

/** Other programs add files too, and logs grow. */
const REFRESH_MS = 3000;

export function useLibraryEntries(): { entries: Ref<LogEntry[] | undefined>; problem: Ref<string | undefined> } {
  const entries = shallowRef<LogEntry[]>();
  const problem = shallowRef<string>();
  async function load(): Promise<void> {
    try {
      entries.value = await logsClient.list();
      problem.value = undefined;
    } catch (error) {
      problem.value = messageOf(error);
    }
  }
  logsClient.on('changed', load);
  repeatWhileVisible(REFRESH_MS, load);
  return { entries, problem };
}
