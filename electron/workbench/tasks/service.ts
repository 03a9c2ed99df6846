import { tasksApi } from '@shared/api/tasks';
import type { Service } from '../service';

export const service: Service<typeof tasksApi> = {
  contract: tasksApi,
  start({ tasks }, emit) {
    tasks.changed.add((list) => emit('changed', list));
    return { handlers: { list: () => tasks.list(), cancel: (id) => tasks.cancel(id) } };
  },
};
