import { z } from 'zod';
import { DEFAULT_RETRY_MS, portsApi, portServerConfig } from '@shared/api/ports';
import type { PortServerConfig, PortServerStatus } from '@shared/api/ports';
import { BenchError, messageOf } from '@shared/errors';
import { MAX_CLIENTS, PortServer } from '../../forwarding/port-server';
import { throttle } from '../../runtime/waiting';
import type { Service } from '../service';

const SECTION = 'portServers';
const UPDATE_MS = 250;

export const service: Service<typeof portsApi> = {
  contract: portsApi,
  start({ settings, notices }, emit) {
    const servers = new Map<number, PortServer>();
    let lastId = 0;

    const list = (): PortServerStatus[] => [...servers.values()].map(({ status }) => status);
    const updates = throttle(UPDATE_MS, () => emit('changed', list()));
    const save = (): void =>
      settings.set(
        SECTION,
        list().map(({ config }) => config),
      );

    function find(id: number): PortServer {
      const server = servers.get(id);
      if (!server) throw new BenchError('not-found', 'That port server is no longer there.');
      return server;
    }

    async function create(config: PortServerConfig): Promise<PortServerStatus> {
      const server = new PortServer(++lastId, config, updates.trigger);
      await server.start();
      servers.set(server.id, server);
      emit('added', server.status);
      updates.trigger();
      return server.status;
    }

    async function restore(config: PortServerConfig): Promise<void> {
      try {
        const { isExposed, exposure } = await create(config);
        if (isExposed) notices.post('info', `A port server is running again. ${exposure}`);
      } catch (error) {
        notices.post('warning', `The port server for ${config.target} did not start. ${messageOf(error)}`);
      }
    }

    const restored = Promise.all((settings.get(SECTION, z.array(portServerConfig)) ?? []).map(restore));

    return {
      async close() {
        await restored;
        await Promise.all([...servers.values()].map((server) => server.close()));
        updates.cancel();
      },
      handlers: {
        async create(config) {
          await restored;
          const status = await create(config);
          save();
          return status;
        },
        async delete(id) {
          const server = find(id);
          servers.delete(id);
          save();
          await server.close();
          emit('removed', id);
          updates.trigger();
        },
        list,
        getConfig: (id) => find(id).status.config,
        getCapabilities: () => ({
          listeners: ['tcp', 'udp'],
          targets: ['serial', 'hid', 'bt', 'rfc2217', 'tcp', 'udp'],
          maxClients: MAX_CLIENTS,
          defaultRetryMs: DEFAULT_RETRY_MS,
        }),
      },
    };
  },
};
