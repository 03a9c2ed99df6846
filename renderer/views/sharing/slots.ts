import type { SlotEntry } from '../../shell/extension-slots';
import SharingBadge from './SharingBadge.vue';

export const slots: SlotEntry[] = [{ slot: 'sidebar', order: 90, component: SharingBadge }];
