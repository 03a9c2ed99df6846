import type { ServerResponse } from 'node:http';
import { BenchError } from '@shared/errors';
import type { Reading } from '@shared/reading';
import type { Feed } from '../../feed/feed';
import { createEncoder } from '../../formats/registry';
import { throttle } from '../../runtime/waiting';

const MOST_STREAMS = 128;
const GATHER_MS = 25;
const BACKLOG_LIMIT_BYTES = 4 << 20;

/** Every reading, to programs over HTTP: as JSON Lines, or as server-sent events for those that ask. */
export class Streams {
  private readonly clients = new Map<ServerResponse, 'lines' | 'events'>();
  private readonly encoder = createEncoder('jsonl');
  private readonly deliveries = throttle(GATHER_MS, () => this.deliver());
  private readonly unsubscribe: () => void;
  private waiting: (readonly Reading[])[] = [];

  constructor(
    feed: Feed,
    private readonly changed: () => void,
  ) {
    this.unsubscribe = feed.subscribe({
      readings: (batch) => {
        if (this.count === 0) return;
        this.waiting.push(batch);
        this.deliveries.trigger();
      },
    });
  }

  get count(): number {
    return this.clients.size;
  }

  add(response: ServerResponse): void {
    if (this.count >= MOST_STREAMS) throw new BenchError('busy', `${MOST_STREAMS} streams are open. Close one.`);
    const wantsEvents = response.req.headers.accept?.includes('text/event-stream');
    response.writeHead(200, { 'Content-Type': wantsEvents ? 'text/event-stream' : 'application/x-ndjson' });
    response.flushHeaders();
    this.clients.set(response, wantsEvents ? 'events' : 'lines');
    response.on('close', () => {
      this.clients.delete(response);
      this.changed();
    });
    this.changed();
  }

  close(): void {
    this.unsubscribe();
    this.deliveries.cancel();
    this.deliver();
    for (const response of this.clients.keys()) response.end();
  }

  private deliver(): void {
    const text = this.encoder.rows(this.waiting.splice(0).flat());
    if (text === '') return;
    const chunks: { lines?: Buffer; events?: Buffer } = {};
    for (const [response, form] of this.clients) {
      // Skipping readings would pass for a whole stream, so one that has fallen this far behind is cut off.
      if (response.writableLength > BACKLOG_LIMIT_BYTES) response.destroy();
      else
        response.write((chunks[form] ??= Buffer.from(form === 'lines' ? text : text.replace(/[^\n]+/g, 'data: $&\n'))));
    }
  }
}
