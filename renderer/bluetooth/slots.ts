import type { SlotEntry } from '../shell/extension-slots';
import BluetoothScan from './BluetoothScan.vue';

export const slots: readonly SlotEntry[] = [{ slot: 'add-dialog', order: 2, component: BluetoothScan }];
