import { z } from 'zod';
import type { PortInfo } from '../instrument';
import { event, request, type Contract } from './contract';
import { connection } from './instruments';

export interface Candidate {
  driver: string;
  /** Vendor and model. */
  model: string;
  /** What this model makes of the traffic, to compare with the meter's display. */
  display?: string;
}

export interface Recognition {
  /** Empty if nothing fits. Unless `certain`, the person must choose. */
  candidates: Candidate[];
  /** The first candidate gives the right values, whichever of them the meter is. */
  certain: boolean;
  /** In words, with the remedy. */
  summary: string;
}

/** A cable that is no instrument yet. A generic port stays `unopened` until the person asks. */
export interface Offer {
  port: PortInfo;
  state: 'unopened' | 'identifying' | 'unresolved';
  summary: string;
}

export const recognitionApi = {
  name: 'recognition',
  requests: {
    /** One at a time: asking again, or `stop`, cancels the last. */
    identify: request('control', connection).gives<Recognition>(),
    stop: request('control', z.void()).gives<void>(),
    offers: request('view', z.void()).gives<Offer[]>(),
    dismiss: request('control', connection).gives<void>(),
  },
  events: { offers: event<Offer[]>() },
} as const satisfies Contract;
