import { liveClient } from '../../instruments/store';
import { attempt, toast } from '../../ui/feedback';
import { countText } from '../../ui/number-text';

export async function exportReadings(): Promise<void> {
  if (!(await attempt(() => liveClient.exportCsv()))) return;
  const page = await attempt(() => liveClient.page({ count: 1 }));
  const count = page ? countText(page.endIndex - page.firstIndex) : '';
  toast(page?.firstIndex ? `Exported the last ${count} readings. Only a log keeps older ones.` : 'Readings exported.');
}
