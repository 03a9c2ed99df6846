import { instrumentsApi } from '@shared/api/instruments';
import { BenchError } from '@shared/errors';
import { describeDriver, drivers } from '../../drivers/registry';
import { throttle } from '../../runtime/waiting';
import { listPorts } from '../../transports/registry';
import type { Service } from '../service';
import { demoBench } from './instruments';
import { checkReach } from './reach';

const UPDATE_MS = 50;

export const service: Service<typeof instrumentsApi> = {
  contract: instrumentsApi,
  start({ instruments }, emit) {
    const updates = throttle(UPDATE_MS, () => emit('changed', instruments.statuses()));
    instruments.changed.add(updates.trigger);
    instruments.restore();
    return {
      close: updates.cancel,
      handlers: {
        list: () => instruments.statuses(),
        drivers: () => drivers.map(describeDriver),
        ports: () => listPorts(),
        async add(wanted, caller) {
          checkReach(wanted.conn, caller);
          return (await instruments.add(wanted)).status();
        },
        async addDemoBench() {
          const present = instruments.statuses();
          const missing = demoBench().filter(
            (demo) => !present.some(({ driver, conn }) => driver === demo.driver && conn === demo.conn),
          );
          await Promise.all(missing.map((demo) => instruments.add(demo)));
        },
        remove: (id) => instruments.remove(id),
        rename: ({ id, name }) => instruments.rename(id, name),
        set: ({ id, key, value }) => instruments.get(id).set(key, value),
        command({ id, text }) {
          const session = instruments.get(id).session();
          if (!session.command) throw new BenchError('unsupported', 'This instrument takes no typed commands.');
          return session.command(text);
        },
      },
    };
  },
};
