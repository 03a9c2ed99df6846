import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { scratchFolder } from '../../../../e2e/testing/cli';
import { Workbench } from '../../../workbench/workbench';
import { startWebHost } from '../server';

export const TOKENS = { view: 'view-token-0123456789', control: 'control-token-0123456789' };

export function openBench(data = scratchFolder()) {
  const bench = new Workbench({ interactive: true, folders: { data, library: join(data, 'library') } });
  onTestFinished(() => bench.close());
  return bench;
}

/** A socket as the page opens it. It rejects with the HTTP status if it is refused. */
export async function connectBrowser(port, token, { path = '/socket', ...options } = {}) {
  const socket = new WebSocket(`ws://127.0.0.1:${port}${path}${token ? `?token=${token}` : ''}`, options);
  onTestFinished(() => socket.terminate());
  const events = [];
  const waiting = new Map();
  socket.on('message', (data) => {
    const message = JSON.parse(String(data));
    if ('event' in message) events.push(message);
    else waiting.get(message.id)?.(message);
  });
  const closed = new Promise((resolve) => socket.once('close', resolve));
  await once(socket, 'open');
  const call = (method, input?) =>
    new Promise((resolve) => {
      waiting.set(waiting.size, resolve);
      socket.send(JSON.stringify({ id: waiting.size - 1, method, input }));
    });
  return { socket, events, closed, call };
}

/** Unlike fetch, this sends the path and the Host header as they are given. */
export async function openRoute(port, path, { token = undefined, headers = {}, body = undefined, ...options } = {}) {
  const all = { ...(token && { authorization: `Bearer ${token}` }), ...headers };
  const outgoing = request({ host: '127.0.0.1', port, path, headers: all, agent: false, ...options });
  const [response] = await once(outgoing.on('error', () => {}).end(body), 'response');
  return response;
}

export async function startWebBench(options = {}) {
  const bench = openBench();
  const host = await startWebHost(bench, { host: '127.0.0.1', port: 0, tokens: TOKENS, ...options });
  onTestFinished(() => host.close());
  const port = Number(host.describe().links[0].address.split(':')[1]);
  return {
    bench,
    host,
    port,
    browser: (token = TOKENS.view, more = {}) => connectBrowser(port, token, more),
    async get(path, more = {}) {
      const response = await openRoute(port, path, { token: TOKENS.view, ...more });
      return { status: response.statusCode, headers: response.headers, body: await text(response) };
    },
  };
}
