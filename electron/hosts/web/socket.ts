import type { IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { setImmediate as nextLoop } from 'node:timers/promises';
import { WebSocketServer, type RawData, type WebSocket } from 'ws';
import { z } from 'zod';
import { allows, type Access } from '@shared/api/contract';
import type { Outcome, SocketMessage } from '@shared/api/host';
import { BenchError } from '@shared/errors';
import type { Caller } from '../../workbench/service';
import type { Workbench } from '../../workbench/workbench';
import { outcomeOf } from '../outcome';
import { Outbox } from './outbox';
import { RateLimit } from './rate-limit';
import type { Transfers } from './transfers';

const MOST_BROWSERS = 128;
const MESSAGE_LIMIT_BYTES = 1 << 20;
const MESSAGE_RATE = { perSecond: 300, burst: 600 };
const MOST_UNANSWERED = 64;
const HEARTBEAT_MS = 5000;
const SILENCE_LIMIT_MS = 60_000;
const GOODBYE_MS = 1000;
const CLOSE_CODE = { badMessage: 1007, againstPolicy: 1008 };
const TOO_MANY: Outcome = { problem: { code: 'busy', message: 'Too many requests are waiting. Try again shortly.' } };

const socketRequest = z.object({ id: z.number(), method: z.string(), input: z.unknown().optional() });
const encode = (message: SocketMessage): Buffer => Buffer.from(JSON.stringify(message));

function parseRequest(data: RawData): z.infer<typeof socketRequest> | undefined {
  try {
    return socketRequest.parse(JSON.parse(String(data)));
  } catch {
    return undefined;
  }
}

/** Carries the API to browsers. */
export class Sockets {
  private readonly server = new WebSocketServer({ noServer: true, maxPayload: MESSAGE_LIMIT_BYTES });
  private readonly browsers = new Map<WebSocket, { access: Access; outbox: Outbox }>();
  private readonly heartbeat = setInterval(() => this.beat(), HEARTBEAT_MS).unref();
  private readonly stopListening: () => void;
  private turn: Promise<void> = Promise.resolve();

  constructor(
    private readonly bench: Workbench,
    private readonly transfers: Transfers,
    private readonly changed: () => void,
  ) {
    this.stopListening = bench.events.add((event, payload, needed) => this.broadcast(event, payload, needed));
  }

  get count(): number {
    return this.browsers.size;
  }

  accept(request: IncomingMessage, stream: Duplex, head: Buffer, access: Access): void {
    if (this.count >= MOST_BROWSERS)
      throw new BenchError('busy', `${MOST_BROWSERS} browsers are connected. Close one.`);
    this.server.handleUpgrade(request, stream, head, (socket) => {
      const outbox = new Outbox(socket);
      this.browsers.set(socket, { access, outbox });
      socket.on('error', () => setTimeout(() => socket.terminate(), GOODBYE_MS).unref());
      socket.on('close', () => {
        this.browsers.delete(socket);
        this.changed();
      });
      this.answerRequests(socket, outbox, access);
      this.changed();
    });
  }

  close(): void {
    clearInterval(this.heartbeat);
    this.stopListening();
    for (const socket of this.browsers.keys()) socket.terminate();
  }

  private broadcast(event: string, payload: unknown, needed: Access): void {
    // An event that only names a thing must not replace the same event about another.
    const key = typeof payload === 'object' ? event : `${event} ${String(payload)}`;
    let message: Buffer | undefined;
    for (const { access, outbox } of this.browsers.values()) {
      if (allows(access, needed)) outbox.update(key, (message ??= encode({ event, payload })));
    }
  }

  /** A page cannot see pings, so it gets an event by which to tell a quiet bench from a dead connection. */
  private beat(): void {
    this.broadcast('host.alive', null, 'view');
    for (const [socket, { outbox }] of this.browsers) {
      if (outbox.silentMs > SILENCE_LIMIT_MS) socket.terminate();
      else outbox.askToConfirm();
    }
  }

  /** One request starts in each turn of the event loop, so the meters are read between any two. */
  private awaitTurn(): Promise<void> {
    return (this.turn = this.turn.then(() => nextLoop()));
  }

  private answerRequests(socket: WebSocket, outbox: Outbox, access: Access): void {
    const rate = new RateLimit(MESSAGE_RATE);
    const caller: Caller = {
      access,
      saveFile: async (name, write) => {
        outbox.send(encode({ event: 'host.download', payload: await this.transfers.offer(name, write) }));
        return true;
      },
      pathOf: (handle) => this.transfers.pathOf(handle),
    };
    const dismiss = (code: number, reason: string): void => {
      if (socket.readyState !== socket.OPEN) return;
      socket.close(code, reason);
      setTimeout(() => socket.terminate(), GOODBYE_MS).unref();
    };
    const isWithinRate = (): boolean => {
      if (!rate.take()) dismiss(CLOSE_CODE.againstPolicy, 'Too many messages');
      return socket.readyState === socket.OPEN;
    };
    let unanswered = 0;
    // Each browser queues for one turn at a time, so a busy one cannot crowd out the others.
    let started: Promise<void> = Promise.resolve();

    socket.on('ping', isWithinRate).on('message', async (data) => {
      if (!isWithinRate()) return;
      const request = parseRequest(data);
      if (!request) return dismiss(CLOSE_CODE.badMessage, 'Not a request');
      const { id, method, input } = request;
      if (unanswered >= MOST_UNANSWERED) return outbox.send(encode({ id, ...TOO_MANY }));
      unanswered++;
      await (started = started.then(() => outbox.caughtUp()).then(() => this.awaitTurn()));
      const outcome = await outcomeOf(this.bench.call(method, input, caller));
      unanswered--;
      outbox.send(encode({ id, ...outcome }));
    });
  }
}
