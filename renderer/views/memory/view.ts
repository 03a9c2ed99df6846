import { MemoryStick } from '@lucide/vue';
import type { View } from '../../shell/views';

export const view: View = {
  id: 'memory',
  label: 'Meter memory',
  icon: MemoryStick,
  order: 3,
  load: () => import('./MemoryView.vue'),
};
