import { z } from 'zod';
import type { LcrReading } from '../lcr/reading';
import { event, request, type Contract } from './contract';
import { instrumentId } from './instruments';

/** The part on an LCR meter, at each test frequency that it has been measured at. */
export interface SweepStatus {
  instrumentId: string;
  readings: LcrReading[];
  /** The next part starts a new sweep. */
  isPartGone: boolean;
}

export const lcrApi = {
  name: 'lcr',
  requests: {
    sweeps: request('view', z.void()).gives<SweepStatus[]>(),
    clearSweep: request('control', instrumentId).gives<void>(),
  },
  events: { changed: event<SweepStatus[]>() },
} as const satisfies Contract;
