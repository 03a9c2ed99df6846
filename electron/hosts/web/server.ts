import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { BenchError } from '@shared/errors';
import { isLoopback } from '../../forwarding/endpoint';
import { listen } from '../../runtime/listen';
import { Listeners } from '../../runtime/listeners';
import type { StartWebHost } from '../../workbench/sharing/remote-view';
import { readPage, SECURITY_HEADERS } from '../pages';
import { Gate, tokenNeeded } from './gate';
import { answerApi } from './http-api';
import { describeExposure, linksTo } from './links';
import { limitByAddress } from './rate-limit';
import { Refusal, refuseUpgrade, sendFailure } from './refusal';
import { Sockets } from './socket';
import { Streams } from './streams';
import { Transfers } from './transfers';

const MOST_CONNECTIONS = 768;
/** Enough for a roomful of browsers that load the page through one proxy. */
const REQUEST_RATE = { perSecond: 100, burst: 1000 };
const TIMEOUTS = { headersTimeout: 20_000, requestTimeout: 3_600_000, keepAlive: true, keepAliveInitialDelay: 30_000 };

/** The same interface in a browser, and the HTTP API. No client gets `local` access: even loopback can be a tunnel. */
export const startWebHost: StartWebHost = async (bench, { host, port: wantedPort, tokens, hostNames = [] }) => {
  const server = createServer(TIMEOUTS);
  server.maxConnections = MOST_CONNECTIONS;
  const port = await listen(server, host, wantedPort);
  const { address } = server.address() as AddressInfo;
  const isExposed = !isLoopback(address);
  const gate = new Gate({ tokens, port, isExposed, hostNames: [host, ...hostNames] });
  const isWithinRate = limitByAddress(REQUEST_RATE);
  const changed = new Listeners();
  const transfers = new Transfers();
  const sockets = new Sockets(bench, transfers, () => changed.emit());
  const streams = new Streams(bench.feed, () => changed.emit());

  // Only those who are let in count against the rate, so that a stranger cannot use up their share.
  function admit(request: IncomingMessage): ReturnType<Gate['admit']> {
    const admitted = gate.admit(request);
    if (isWithinRate(request.socket.remoteAddress ?? '')) return admitted;
    throw new Refusal(429, `Too many requests. Make at most ${REQUEST_RATE.perSecond} a second, or use the stream.`);
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const { pass, url } = admit(request);
    const { pathname, searchParams } = url;
    const method = pathname === '/upload' ? 'POST' : 'GET';
    if (request.method !== method) throw new Refusal(405, `Use ${method} here.`);
    const page = await readPage(pathname);
    if (page) {
      if (pass !== 'pages') response.setHeader('Set-Cookie', `${gate.cookieFor(pass)}; HttpOnly; SameSite=Strict`);
      // The name of an asset changes with its content.
      if (pathname.startsWith('/assets/')) response.setHeader('Cache-Control', 'private, max-age=31536000, immutable');
      return void response.writeHead(200, page.headers).end(page.body);
    }
    if (pass === 'pages') throw tokenNeeded();
    if (pathname.startsWith('/api/')) return answerApi(url, response, { bench, streams, transfers });
    if (pathname === '/download') return transfers.send(searchParams.get('id') ?? '', response);
    if (pathname !== '/upload') throw new BenchError('not-found', 'There is no such page.');
    if (pass !== 'control') throw new Refusal(403, 'This link does not allow that. Use the control link.');
    response.end(await transfers.receive(searchParams.get('name') ?? '', request));
  }

  server.on('error', ({ message }) => bench.notices.post('warning', `The remote view lost a connection (${message}).`));
  server.on('request', (request, response) => {
    const headers = { ...SECURITY_HEADERS, 'Cache-Control': 'no-store' };
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    respond(request, response).catch((error) => sendFailure(response, error));
  });
  server.on('upgrade', (request, stream, head) => {
    stream.on('error', () => stream.destroy());
    try {
      const { pass, url } = admit(request);
      if (pass === 'pages') throw tokenNeeded();
      if (url.pathname !== '/socket') throw new BenchError('not-found', 'There is no such socket.');
      sockets.accept(request, stream, head, pass);
    } catch (error) {
      refuseUpgrade(stream, error);
    }
  });

  return {
    changed,
    describe: () => ({
      exposure: describeExposure(address),
      isExposed,
      links: linksTo({ host: address, port }, tokens),
      clients: sockets.count + streams.count,
    }),
    async close() {
      sockets.close();
      streams.close();
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await Promise.all([closed, transfers.close()]);
    },
  };
};
