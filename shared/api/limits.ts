import { z } from 'zod';
import { limitDraft, type Breach, type LimitStatus } from '../limits';
import { event, request, type Contract } from './contract';

export const limitsApi = {
  name: 'limits',
  requests: {
    list: request('view', z.void()).gives<LimitStatus[]>(),
    /** Gives the limit's id. */
    save: request('control', limitDraft).gives<string>(),
    remove: request('control', z.string()).gives<void>(),
    /** Forgets the limit's last breach. */
    dismiss: request('control', z.string()).gives<void>(),
  },
  events: { changed: event<LimitStatus[]>(), breached: event<Breach>() },
} as const satisfies Contract;
