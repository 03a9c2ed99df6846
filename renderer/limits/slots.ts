import type { SlotEntry } from '../shell/extension-slots';
import AddLimitButton from './AddLimitButton.vue';
import CardLimits from './CardLimits.vue';
import LimitAlerts from './LimitAlerts.vue';

export const slots: readonly SlotEntry[] = [
  { slot: 'live-toolbar', order: 31, component: AddLimitButton },
  { slot: 'card-body', order: 50, component: CardLimits },
  { slot: 'banner', order: 5, component: LimitAlerts },
];
