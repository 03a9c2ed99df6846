import type { TrafficCounts } from '../instrument';
import { request, type Contract } from './contract';
import { instrumentId } from './instruments';

export interface TrafficEntry {
  timeMs: number;
  /** Raw bytes from or to the meter, or a good packet found in them. */
  kind: 'in' | 'out' | 'packet';
  hex: string;
  /** What a packet shows. */
  display?: string;
}

export const trafficApi = {
  name: 'traffic',
  requests: {
    /** Oldest first. The counts are of the present connection. */
    recent: request('view', instrumentId).gives<{ counts: TrafficCounts; entries: TrafficEntry[] }>(),
    /** As a file that `file/` replays. Gives whether it was saved. */
    save: request('view', instrumentId).gives<boolean>(),
  },
  events: {},
} as const satisfies Contract;
