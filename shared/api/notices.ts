import { z } from 'zod';
import { event, request, type Contract } from './contract';

/** Something that the person should know and did not ask about. */
export interface Notice {
  id: number;
  timeMs: number;
  level: 'info' | 'warning';
  message: string;
  /** Set where it bears on an instrument's readings, so that a log can keep it. */
  instrumentId?: string;
}

export const noticesApi = {
  name: 'notices',
  requests: {
    list: request('view', z.void()).gives<Notice[]>(),
    dismiss: request('control', z.number()).gives<void>(),
  },
  events: { changed: event<Notice[]>() },
} as const satisfies Contract;
