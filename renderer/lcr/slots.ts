import type { SlotEntry } from '../shell/extension-slots';
import LcrCardBody from './LcrCardBody.vue';

export const slots: readonly SlotEntry[] = [{ slot: 'card-body', order: 10, component: LcrCardBody }];
