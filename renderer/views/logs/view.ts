import { ChartLine } from '@lucide/vue';
import type { View } from '../../shell/views';

export const view: View = {
  id: 'logs',
  label: 'Logs',
  icon: ChartLine,
  order: 2,
  load: () => import('./LogsView.vue'),
};
