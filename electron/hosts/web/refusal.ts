import { STATUS_CODES, type ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';
import { BenchError, toProblem, type ErrorCode } from '@shared/errors';

const REFUSAL_CODES = { 401: 'permission-denied', 403: 'permission-denied', 405: 'usage', 429: 'busy' } as const;
const STATUSES: Partial<Record<ErrorCode, number>> = {
  usage: 400,
  'bad-input': 400,
  'permission-denied': 403,
  'not-found': 404,
  'too-large': 413,
  busy: 503,
};

/** A failure whose HTTP status does not follow from its code. */
export class Refusal extends BenchError {
  constructor(
    readonly status: keyof typeof REFUSAL_CODES,
    message: string,
  ) {
    super(REFUSAL_CODES[status], message);
  }
}

const statusOf = (error: unknown): number =>
  error instanceof Refusal ? error.status : (STATUSES[toProblem(error).code] ?? 500);

/** As JSON for the HTTP API, and as a sentence for a person in a browser. */
export function sendFailure(response: ServerResponse, error: unknown): void {
  if (response.headersSent) return void response.destroy();
  const problem = toProblem(error);
  const isApi = response.req.url?.startsWith('/api/');
  response.writeHead(statusOf(error), {
    'Content-Type': isApi ? 'application/json' : 'text/plain; charset=utf-8',
    // Otherwise the rest of a refused upload would be read.
    Connection: 'close',
  });
  response.end(`${isApi ? JSON.stringify({ error: problem }) : problem.message}\n`);
}

export function refuseUpgrade(stream: Duplex, error: unknown): void {
  const status = statusOf(error);
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\nContent-Type: text/plain\r\n\r\n`;
  stream.end(`${head}${toProblem(error).message}\n`, () => stream.destroy());
}
