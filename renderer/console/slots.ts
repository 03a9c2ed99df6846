import type { SlotEntry } from '../shell/extension-slots';
import ConsoleMenuItem from './ConsoleMenuItem.vue';

export const slots: readonly SlotEntry[] = [{ slot: 'card-menu', order: 85, component: ConsoleMenuItem }];
