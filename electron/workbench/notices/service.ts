import { noticesApi } from '@shared/api/notices';
import type { Service } from '../service';

export const service: Service<typeof noticesApi> = {
  contract: noticesApi,
  start({ notices }, emit) {
    notices.posted.add(() => emit('changed', notices.list));
    return {
      handlers: {
        list: () => notices.list,
        dismiss(id) {
          notices.dismiss(id);
          emit('changed', notices.list);
        },
      },
    };
  },
};
