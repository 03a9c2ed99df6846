import { sharingApi } from '@shared/api/sharing';
import { throttle } from '../../runtime/waiting';
import type { Service } from '../service';
import { remoteViewOf } from './remote-view';

const UPDATE_MS = 250;

export const service: Service<typeof sharingApi> = {
  contract: sharingApi,
  start(bench, emit) {
    const view = remoteViewOf(bench);
    const updates = throttle(UPDATE_MS, () => emit('changed', undefined));
    view.changed.add(updates.trigger);
    return {
      close: () => view.close().then(updates.cancel),
      handlers: {
        status: (_, { access }) => view.status(access),
        start: (config) => view.start(config),
        stop: () => view.stop(),
        renewLinks: () => view.renewLinks(),
      },
    };
  },
};
