import { defineComponent } from 'vue';
import { host } from '../../host/api';
import type { SlotEntry } from '../../shell/extension-slots';
import { showView } from '../../shell/views';
import { logsClient } from './client';

/** Goes to the log that the system asked Benchlog to open. */
const ShownLogListener = defineComponent(() => {
  const showWaiting = async (): Promise<void> => {
    const id = await logsClient.takeShown().catch(() => null);
    if (id) showView('logs', id);
  };
  logsClient.on('shown', showWaiting);
  if (host.kind === 'desktop') void showWaiting();
  return () => null;
});

export const slots: SlotEntry[] = [{ slot: 'banner', order: 100, component: ShownLogListener }];
