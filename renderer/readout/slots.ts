import type { SlotEntry } from '../shell/extension-slots';
import ReadoutMenu from './ReadoutMenu.vue';

export const slots: readonly SlotEntry[] = [{ slot: 'card-menu', order: 20, component: ReadoutMenu }];
