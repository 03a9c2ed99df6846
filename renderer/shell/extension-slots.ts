import type { Component } from 'vue';

/**
 * Places where a feature can add to the window.
 * - `banner`: above every view, always mounted; also for what only listens.
 * - `sidebar`: at its foot.
 * - `live-toolbar`, and `live-panel` between the cards and the chart.
 * - `card-body` and `card-menu` get the props `instrument` (InstrumentStatus) and `live` (LiveValues, if any).
 * - `add-dialog`: under the ports; it may emit `pick` with a connection.
 */
export type SlotName = 'banner' | 'sidebar' | 'live-toolbar' | 'live-panel' | 'card-body' | 'card-menu' | 'add-dialog';

/** Any `slots.ts` in the renderer exports a list of these as `slots`. */
export interface SlotEntry {
  slot: SlotName;
  order: number;
  component: Component;
}

const lists = import.meta.glob<readonly SlotEntry[]>('../**/slots.ts', { eager: true, import: 'slots' });

export function entriesOf(name: SlotName): SlotEntry[] {
  return Object.values(lists)
    .flat()
    .filter(({ slot }) => slot === name)
    .sort((a, b) => a.order - b.order);
}
