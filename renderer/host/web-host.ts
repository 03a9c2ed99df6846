import type { Outcome, SocketMessage, SocketRequest } from '@shared/api/host';
import { BenchError } from '@shared/errors';
import type { Host, HostEvents } from './host';

const RETRY_MS = 1000;
const LOST: Outcome = { problem: { code: 'disconnected', message: 'The connection to the bench is lost.' } };

function download(id: unknown): void {
  Object.assign(document.createElement('a'), { href: `download?id=${String(id)}`, download: '' }).click();
}

export function webHost(events: HostEvents): Host {
  const waiting = new Map<number, (outcome: Outcome) => void>();
  let lastId = 0;
  let opened = connect();

  function connect(): Promise<WebSocket | undefined> {
    const socket = new WebSocket(`${location.origin.replace(/^http/, 'ws')}/socket${location.search}`);
    socket.onmessage = ({ data }) => {
      const message = JSON.parse(data as string) as SocketMessage;
      if ('id' in message) {
        waiting.get(message.id)?.(message);
        waiting.delete(message.id);
      } else if (message.event === 'host.download') download(message.payload);
      else events.event(message.event, message.payload);
    };
    return new Promise((resolve) => {
      socket.onopen = () => {
        resolve(socket);
        events.connected(true);
      };
      socket.onclose = () => {
        resolve(undefined);
        events.connected(false);
        waiting.forEach((answer) => answer(LOST));
        waiting.clear();
        setTimeout(() => (opened = connect()), RETRY_MS);
      };
    });
  }

  return {
    kind: 'web',
    async call(method, input) {
      const socket = await opened;
      if (socket?.readyState !== WebSocket.OPEN) return LOST;
      const request: SocketRequest = { id: ++lastId, method, input };
      socket.send(JSON.stringify(request));
      return new Promise((resolve) => waiting.set(request.id, resolve));
    },
    async handleOfFile(file) {
      const response = await fetch(`upload?name=${encodeURIComponent(file.name)}`, { method: 'POST', body: file });
      if (!response.ok) throw new BenchError('refused', await response.text());
      return response.text();
    },
  };
}
