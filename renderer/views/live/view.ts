import { Gauge } from '@lucide/vue';
import type { View } from '../../shell/views';

export const view: View = { id: 'live', label: 'Live', icon: Gauge, order: 1, load: () => import('./LiveView.vue') };
