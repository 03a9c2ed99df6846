import { readoutApi } from '@shared/api/readout';
import type { Service } from '../service';

export const service: Service<typeof readoutApi> = {
  contract: readoutApi,
  start: (_, emit) => ({ handlers: { open: (instrumentId) => emit('wanted', instrumentId) } }),
};
