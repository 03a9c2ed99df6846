import { z } from 'zod';
import type { Problem } from '../errors';
import type { DriverInfo, InstrumentStatus, PortInfo } from '../instrument';
import { event, request, type Contract } from './contract';

export const instrumentId = z.string().max(100);
export const connection = z.string().trim().min(1).max(1024);
const name = z.string().trim().min(1).max(80);

export const instrumentsApi = {
  name: 'instruments',
  requests: {
    list: request('view', z.void()).gives<InstrumentStatus[]>(),
    drivers: request('view', z.void()).gives<DriverInfo[]>(),
    ports: request('control', z.void()).gives<{ ports: PortInfo[]; problems: Problem[] }>(),
    /** Fails, and adds nothing, if the port cannot be opened. */
    add: request(
      'control',
      z.object({
        driver: z.string().max(100),
        conn: connection,
        serialcomm: z.string().max(100).optional(),
        name: name.optional(),
      }),
    ).gives<InstrumentStatus>(),
    addDemoBench: request('control', z.void()).gives<void>(),
    remove: request('control', instrumentId).gives<void>(),
    rename: request('control', z.object({ id: instrumentId, name })).gives<void>(),
    set: request(
      'control',
      z.object({
        id: instrumentId,
        key: z.string().max(100),
        value: z.union([z.string().max(200), z.number(), z.boolean()]),
      }),
    ).gives<void>(),
    command: request('control', z.object({ id: instrumentId, text: z.string().min(1).max(4096) })).gives<string>(),
  },
  events: { changed: event<InstrumentStatus[]>() },
} as const satisfies Contract;
