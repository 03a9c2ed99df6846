import type { SlotEntry } from '../shell/extension-slots';
import NewCables from './NewCables.vue';

export const slots: readonly SlotEntry[] = [{ slot: 'banner', order: 50, component: NewCables }];
