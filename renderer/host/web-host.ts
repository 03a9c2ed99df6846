import type { Outcome, SocketMessage, SocketRequest } from '@shared/api/host';
import { BenchError } from '@shared/errors';
import type { Host, HostEvents } from './host';

const RETRY_MS = 1000;
/** The host sends something every 5 s. A phone that changed networks would otherwise wait on a dead socket. */
const SILENCE_LIMIT_MS = 30_000;
const TOKEN_KEY = 'benchlog.token';
const LOST: Outcome = { problem: { code: 'disconnected', message: 'The connection to the bench is lost.' } };

/** The link's token. It is kept for this tab, so that the pages which it opens need none in their address. */
function readToken(): string {
  const token = new URLSearchParams(location.search).get('token') ?? sessionStorage.getItem(TOKEN_KEY) ?? '';
  sessionStorage.setItem(TOKEN_KEY, token);
  return token;
}

export function webHost(events: HostEvents): Host {
  const token = readToken();
  const urlOf = (route: string, query = {}): string =>
    new URL(`${route}?${new URLSearchParams({ ...query, token })}`, location.href).href;
  const waiting = new Map<number, (outcome: Outcome) => void>();
  let lastId = 0;
  let opened = connect();

  function receive(message: SocketMessage): void {
    if ('id' in message) {
      waiting.get(message.id)?.(message);
      waiting.delete(message.id);
    } else if (message.event === 'host.download') {
      const href = urlOf('download', { id: message.payload });
      Object.assign(document.createElement('a'), { href, download: '' }).click();
    } else {
      events.event(message.event, message.payload);
    }
  }

  function connect(): Promise<WebSocket | undefined> {
    const socket = new WebSocket(urlOf('socket').replace(/^http/, 'ws'));
    return new Promise((resolve) => {
      let watchdog = setTimeout(giveUp, SILENCE_LIMIT_MS);
      function giveUp(): void {
        clearTimeout(watchdog);
        socket.onclose = socket.onmessage = null;
        socket.close();
        resolve(undefined);
        events.connected(false);
        waiting.forEach((answer) => answer(LOST));
        waiting.clear();
        setTimeout(() => (opened = connect()), RETRY_MS);
      }
      socket.onclose = giveUp;
      socket.onopen = () => {
        resolve(socket);
        events.connected(true);
      };
      socket.onmessage = ({ data }) => {
        clearTimeout(watchdog);
        watchdog = setTimeout(giveUp, SILENCE_LIMIT_MS);
        receive(JSON.parse(data as string) as SocketMessage);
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
      const response = await fetch(urlOf('upload', { name: file.name }), { method: 'POST', body: file });
      if (!response.ok) throw new BenchError('refused', await response.text());
      return response.text();
    },
  };
}
