import { Activity } from '@lucide/vue';
import type { View } from '../../shell/views';

export const view: View = {
  id: 'signals',
  label: 'Signals',
  icon: Activity,
  order: 5,
  load: () => import('./SignalsView.vue'),
};
