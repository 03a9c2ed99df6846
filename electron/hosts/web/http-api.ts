// The documented HTTP API. Scripts depend on its routes and fields; see docs/networking.md.
import type { ServerResponse } from 'node:http';
import { logsApi } from '@shared/api/logs';
import { BenchError } from '@shared/errors';
import { formatLocalTime, formatMeterTime, parseDurationMs } from '@shared/time';
import { toJsonReading } from '../../formats/outputs/jsonl';
import type { Caller } from '../../workbench/service';
import type { Workbench } from '../../workbench/workbench';
import type { Streams } from './streams';
import type { Transfers } from './transfers';

const EXPORT_ROUTE = /^\/api\/v1\/logs\/([\w-]+)\/export$/;
const ISO_TIME = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;

function latestReadings({ instruments, latest, clock }: Workbench): object[] {
  const nowMs = clock.nowMs();
  return instruments.statuses().flatMap(({ id, name, state, staleAfterMs }) =>
    (latest.of(id, nowMs)?.readings ?? []).map((reading) => {
      const ageMs = nowMs - reading.timeMs;
      const stale = state !== 'live' || ageMs > staleAfterMs;
      return { ...toJsonReading({ ...reading, instrument: name }, formatLocalTime), ageMs, stale };
    }),
  );
}

async function listLogs(bench: Workbench, caller: Caller): Promise<object[]> {
  const entries = await bench.client(logsApi, caller).list();
  return entries.map(({ id, name, instruments, clock, extent, count, active }) => {
    const formatTime = clock === 'meter' ? formatMeterTime : formatLocalTime;
    const [from, to] = extent ? [formatTime(extent.fromMs), formatTime(extent.toMs)] : [null, null];
    return { id, name, instruments, from, to, count, active };
  });
}

function readTimeMs(query: URLSearchParams, name: string, isMeterClock: boolean): number | undefined {
  // In a query, the plus of an offset that was not escaped arrives as a space.
  const text = query.get(name)?.replace(/ (?=\d\d:\d\d$)/, '+');
  if (text === undefined) return undefined;
  const [, day, zone] = ISO_TIME.exec(text) ?? [];
  const timeMs = Date.parse(isMeterClock && !zone ? `${text}Z` : text);
  // Date.parse takes 30 February for a day in March.
  if (day && !Number.isNaN(timeMs) && new Date(day).toISOString().startsWith(day)) {
    if (!isMeterClock || !zone) return timeMs;
    throw new BenchError('usage', `This log has a meter's clock, which has no zone. Give "${name}" without an offset.`);
  }
  throw new BenchError('usage', `"${name}" is not a time. Write it like 2026-03-04T23:50:07+01:00.`);
}

async function exportLog(bench: Workbench, caller: Caller, id: string, query: URLSearchParams): Promise<void> {
  const unknown = [...query.keys()].find((key) => !['token', 'format', 'from', 'to', 'every'].includes(key));
  if (unknown !== undefined) throw new BenchError('usage', 'An export takes only format, from, to and every.');
  const every = query.get('every');
  const everyMs = every === null ? undefined : parseDurationMs(every);
  if (every !== null && !everyMs) throw new BenchError('usage', '"every" is not a duration. Write it like 1s or 5min.');
  const logs = bench.client(logsApi, caller);
  const isMeterClock = (await logs.details(id)).clock === 'meter';
  const [fromMs, toMs] = ['from', 'to'].map((name) => readTimeMs(query, name, isMeterClock));
  await logs.export({ id, format: query.get('format') ?? 'csv', fromMs, toMs, everyMs });
}

/** Every route only reads, so either token will do. */
export async function answerApi(
  { pathname, searchParams }: URL,
  response: ServerResponse,
  { bench, streams, transfers }: { bench: Workbench; streams: Streams; transfers: Transfers },
): Promise<void> {
  const sendJson = (body: object): void =>
    void response.writeHead(200, { 'Content-Type': 'application/json' }).end(`${JSON.stringify(body)}\n`);
  const caller: Caller = {
    access: 'view',
    async saveFile(name, write) {
      await transfers.send(await transfers.offer(name, write), response);
      return true;
    },
    pathOf: (handle) => transfers.pathOf(handle),
  };
  if (pathname === '/api/v1/readings') return sendJson({ readings: latestReadings(bench) });
  if (pathname === '/api/v1/stream') return streams.add(response);
  if (pathname === '/api/v1/logs') return sendJson({ logs: await listLogs(bench, caller) });
  const [, id] = EXPORT_ROUTE.exec(pathname) ?? [];
  if (id) return exportLog(bench, caller, id, searchParams);
  throw new BenchError(
    'not-found',
    'There is no such route. Under /api/v1/ are readings, stream, logs and logs/ID/export.',
  );
}
