import { z } from 'zod';
import { event, request, type Contract } from './contract';

/** Long work, such as a download or an export. */
export interface TaskStatus {
  id: number;
  label: string;
  /** From 0 to 1, once known. */
  fraction?: number;
  leftMs?: number;
}

export const tasksApi = {
  name: 'tasks',
  requests: {
    list: request('view', z.void()).gives<TaskStatus[]>(),
    cancel: request('control', z.number()).gives<void>(),
  },
  events: { changed: event<TaskStatus[]>() },
} as const satisfies Contract;
