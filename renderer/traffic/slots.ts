import type { SlotEntry } from '../shell/extension-slots';
import TrafficMenuItem from './TrafficMenuItem.vue';

export const slots: readonly SlotEntry[] = [{ slot: 'card-menu', order: 90, component: TrafficMenuItem }];
