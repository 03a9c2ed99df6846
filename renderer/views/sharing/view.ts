import { Share2 } from '@lucide/vue';
import type { View } from '../../shell/views';

export const view: View = {
  id: 'sharing',
  label: 'Sharing',
  icon: Share2,
  order: 6,
  load: () => import('./SharingView.vue'),
};
