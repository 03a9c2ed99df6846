import { event, request, type Contract } from './contract';
import { instrumentId } from './instruments';

export const readoutApi = {
  name: 'readout',
  /** Asks the desktop host for a small window that stays on top. */
  requests: { open: request('local', instrumentId).gives<void>() },
  events: { wanted: event<string>('local') },
} as const satisfies Contract;
