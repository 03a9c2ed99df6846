import { NotebookPen } from '@lucide/vue';
import type { View } from '../../shell/views';

export const view: View = {
  id: 'measurements',
  label: 'Measurements',
  icon: NotebookPen,
  order: 4,
  load: () => import('./MeasurementsView.vue'),
};
