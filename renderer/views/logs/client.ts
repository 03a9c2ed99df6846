import type { logsApi } from '@shared/api/logs';
import { api } from '../../host/api';

export const logsClient = api<typeof logsApi>('logs');

/** A lane that no other part of this page, and no other client, uses. */
export const newLane = (): string => Math.random().toString(36).slice(2);
