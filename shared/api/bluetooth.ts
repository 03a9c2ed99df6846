import { z } from 'zod';
import type { PortInfo } from '../instrument';
import { event, request, type Contract } from './contract';

export const bluetoothApi = {
  name: 'bluetooth',
  requests: {
    /** Listens for a few seconds, and gives the meters and adapters in range. They are then listed among the ports. */
    scan: request('control', z.void()).gives<PortInfo[]>(),
  },
  events: {
    /** All that the running scan has found so far. */
    found: event<PortInfo[]>('control'),
  },
} as const satisfies Contract;
