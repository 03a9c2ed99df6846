import type { SlotEntry } from '../shell/extension-slots';
import AddMathButton from './AddMathButton.vue';
import MathMenu from './MathMenu.vue';

export const slots: readonly SlotEntry[] = [
  { slot: 'live-toolbar', order: 30, component: AddMathButton },
  { slot: 'card-menu', order: 90, component: MathMenu },
];
