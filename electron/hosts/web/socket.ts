import type { WebSocket } from 'ws';
import { z } from 'zod';
import { allows, type Access } from '@shared/api/contract';
import type { SocketMessage } from '@shared/api/host';
import type { Caller } from '../../workbench/service';
import type { Workbench } from '../../workbench/workbench';
import { outcomeOf } from '../outcome';
import type { Transfers } from './transfers';

const socketRequest = z.object({ id: z.number(), method: z.string(), input: z.unknown().optional() });
const BACKLOG_BYTES = 1 << 20;

/** Carries the API to one browser. */
export function carryApi(socket: WebSocket, bench: Workbench, access: Access, transfers: Transfers): void {
  const send = (message: SocketMessage): void => socket.send(JSON.stringify(message));
  const caller: Caller = {
    access,
    async saveFile(name, write) {
      send({ event: 'host.download', payload: await transfers.offer(name, write) });
      return true;
    },
    pathOf: (handle) => transfers.pathOf(handle),
  };
  const stopListening = bench.events.add((event, payload, needed) => {
    if (allows(access, needed) && socket.bufferedAmount < BACKLOG_BYTES) send({ event, payload });
  });
  socket.on('close', stopListening).on('error', () => socket.terminate());
  socket.on('message', async (data) => {
    try {
      const { id, method, input } = socketRequest.parse(JSON.parse(String(data)));
      send({ id, ...(await outcomeOf(bench.call(method, input, caller))) });
    } catch {
      socket.close(1007, 'Not a request');
    }
  });
}
