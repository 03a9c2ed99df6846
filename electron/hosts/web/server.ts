import { randomBytes } from 'node:crypto';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { WebSocketServer } from 'ws';
import { BenchError, toProblem } from '@shared/errors';
import { listen } from '../../runtime/listen';
import type { Workbench } from '../../workbench/workbench';
import { readPage } from '../pages';
import { carryApi } from './socket';
import { Transfers } from './transfers';

const HOST = '127.0.0.1';
const MESSAGE_LIMIT_BYTES = 1 << 20;

export interface WebHost {
  url: string;
  close(): Promise<void>;
}

/** The same interface in a browser, on this computer only and behind a random token. */
export async function startWebHost(bench: Workbench, wantedPort: number): Promise<WebHost> {
  // `npm run dev` sets this, so that its link outlasts restarts.
  const token = process.env.BENCHLOG_TOKEN ?? randomBytes(18).toString('base64url');
  const transfers = new Transfers();
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MESSAGE_LIMIT_BYTES });
  const server = createServer();
  const port = await listen(server, HOST, wantedPort);
  const origin = `http://${HOST}:${port}`;
  const cookie = `benchlog-${port}=${token}`;

  const isAdmitted = ({ url = '', headers }: IncomingMessage): boolean =>
    (headers.origin ?? origin) === origin &&
    (new URLSearchParams(url.split('?')[1]).get('token') === token ||
      (headers.cookie ?? '').split('; ').includes(cookie));

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!isAdmitted(request)) return void response.writeHead(401).end('Open the link that Benchlog printed.');
    const { pathname, searchParams } = new URL(request.url ?? '', origin);
    if (pathname === '/download') return transfers.send(searchParams.get('id') ?? '', response);
    if (pathname === '/upload')
      return void response.end(await transfers.receive(searchParams.get('name') ?? '', request));
    const page = await readPage(pathname);
    if (!page) throw new BenchError('not-found', 'There is no such page.');
    response.writeHead(200, { ...page.headers, 'Set-Cookie': `${cookie}; HttpOnly; SameSite=Strict` }).end(page.body);
  }

  server.on('request', (request, response) => {
    respond(request, response).catch((error) => {
      const { code, message } = toProblem(error);
      if (response.headersSent) response.destroy();
      else response.writeHead(code === 'not-found' ? 404 : 400, { 'Content-Type': 'text/plain' }).end(message);
    });
  });
  server.on('upgrade', (request, stream, head) => {
    if (!isAdmitted(request)) return void stream.destroy();
    sockets.handleUpgrade(request, stream, head, (socket) => carryApi(socket, bench, 'control', transfers));
  });

  return {
    url: `${origin}/?token=${token}`,
    async close() {
      sockets.clients.forEach((socket) => socket.terminate());
      server.close();
      server.closeAllConnections();
      await transfers.close();
    },
  };
}
