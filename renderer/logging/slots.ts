import type { SlotEntry } from '../shell/extension-slots';
import LogButtons from './LogButtons.vue';
import LoggingBanners from './LoggingBanners.vue';
import LoggingStatus from './LoggingStatus.vue';

export const slots: SlotEntry[] = [
  { slot: 'banner', order: 0, component: LoggingBanners },
  { slot: 'sidebar', order: 0, component: LoggingStatus },
  { slot: 'live-toolbar', order: 0, component: LogButtons },
];
