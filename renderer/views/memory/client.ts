import type { memoryApi } from '@shared/api/memory';
import { api } from '../../host/api';

export const memoryClient = api<typeof memoryApi>('memory');
