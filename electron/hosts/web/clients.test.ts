import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate as nextLoop } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { loggingApi } from '@shared/api/logging';
import { sharingApi } from '@shared/api/sharing';
import { fromCounts, toReading } from '@shared/reading';
import { jsonLines } from '../../../e2e/testing/cli';
import { freePort } from '../../../e2e/testing/servers';
import { collect, tcpServer } from '../../forwarding/testing/peers';
import { LogReader } from '../../storage/log/reader';
import { LogWriter } from '../../storage/log/writer';
import { remoteViewOf } from '../../workbench/sharing/remote-view';
import { startWebHost } from './server';
import { connectBrowser, openBench, openRoute, startWebBench, TOKENS } from './testing/web-bench';

const START_MS = Date.UTC(2026, 2, 4, 12);
const volts = (count, timeMs, name = 'Rail') => toReading(fromCounts(count, { unit: 'V' }), timeMs, 'rail', name);

async function openStream(port, headers = {}) {
  const response = await openRoute(port, '/api/v1/stream', { token: TOKENS.view, headers });
  return { response, heard: collect((listener) => response.on('error', () => {}).on('data', listener)) };
}

describe('the HTTP API', () => {
  test('gives the latest reading, and marks it when its meter has gone', async () => {
    const { bench, get } = await startWebBench();
    const meter = await tcpServer(({ socket }) => socket.write('018174;000:0\r\n'));
    await bench.instruments.add({ driver: 'uni-t-ut61e', conn: `tcp-raw/127.0.0.1/${meter.port}` });
    const latest = async () => JSON.parse((await get('/api/v1/readings')).body).readings;

    await expect.poll(latest).toEqual([
      {
        ...{ time: expect.stringMatching(/^\d{4}-.*[+-]\d\d:\d\d$/), instrument: 'UT61E', channel: 'main' },
        ...{ value: 1.8174, unit: 'V', quantity: 'voltage', state: 'ok', flags: ['dc', 'auto'], display: '1.8174 V' },
        ...{ ageMs: expect.any(Number), stale: false },
      },
    ]);
    meter.peers[0].socket.destroy();
    await expect.poll(latest).toMatchObject([{ value: 1.8174, stale: true }]);
  });

  test('streams every reading, as JSON Lines or as server-sent events', async () => {
    const { bench, port } = await startWebBench();
    const [lines, events] = [await openStream(port), await openStream(port, { accept: 'text/event-stream' })];

    for (const count of [1, 2, 3]) bench.feed.push([volts(count, START_MS + count)]);

    await expect.poll(() => jsonLines(lines.heard.text()).map(({ value }) => value)).toEqual([1, 2, 3]);
    await expect.poll(events.heard.text).toBe(lines.heard.text().replaceAll('{', 'data: {').replaceAll('}', '}\n'));
  });

  async function withLog(clock) {
    const web = await startWebBench();
    mkdirSync(web.bench.folders.library, { recursive: true });
    const writer = LogWriter.create(join(web.bench.folders.library, 'run.benchlog'), { name: 'Run "1"', clock });
    writer.append([1, 2, 3, 4].map((count) => volts(count, START_MS + count * 1000)));
    writer.close();
    const [log] = JSON.parse((await web.get('/api/v1/logs')).body).logs;
    return { log, exported: (query) => web.get(`/api/v1/logs/${log.id}/export?${query}`) };
  }

  test('lists the logs and exports one, or a part of it', async () => {
    const { log, exported } = await withLog('utc');
    expect(log).toMatchObject({ name: 'Run "1"', instruments: ['Rail'], count: 4, active: false });

    const whole = await exported('');
    expect(whole.headers['content-disposition']).toMatch(/^attachment; filename\*=UTF-8''Run[\w%-]+\.csv$/);
    expect(
      whole.body
        .trim()
        .split('\n')
        .map((row) => row.split(',')[3]),
    ).toEqual(['value', '1', '2', '3', '4']);
    const part = await exported('format=jsonl&from=2026-03-04T13:00:02+01:00&to=2026-03-04T12:00:03Z');
    expect(jsonLines(part.body).map(({ value }) => value)).toEqual([2, 3]);

    for (const query of ['format=pdf', 'from=yesterday', 'to=2026-02-30T10:00', 'every=0', 'form=csv']) {
      const { status, body } = await exported(query);
      expect([query, status, JSON.parse(body).error.code]).toEqual([query, 400, 'usage']);
    }
  });

  test("takes the times of a meter's clock as they are", async () => {
    const { log, exported } = await withLog('meter');
    expect([log.from, log.to]).toEqual(['2026-03-04T12:00:01', '2026-03-04T12:00:04']);
    expect(jsonLines((await exported(`format=jsonl&from=${log.to}`)).body)).toMatchObject([{ value: 4 }]);
    expect((await exported(`from=${log.to}Z`)).status).toBe(400);
  });
});

describe('a stalled client', () => {
  test('that streams is cut off, while the log and another stream get every reading', async () => {
    const { bench, host, port } = await startWebBench();
    const [stalled, healthy] = [await openStream(port), await openStream(port)];
    stalled.response.pause();
    const logging = bench.client(loggingApi);
    const { path } = await logging.start({});
    let lines = 0;
    healthy.response.on('data', (bytes) => (lines += String(bytes).split('\n').length - 1));

    let sent = 0;
    while (host.describe().clients === 2 && sent < 100_000) {
      bench.feed.push(Array.from({ length: 500 }, () => volts(++sent, bench.clock.nowMs(), 'Rail'.repeat(500))));
      await expect.poll(() => lines, { interval: 5 }).toBe(sent);
    }
    await logging.stop();

    expect([host.describe().clients, new LogReader(path).info().count]).toEqual([1, sent]);
  });

  test('that is a browser gets the newest state when it wakes, while another gets every one', async () => {
    const { bench, browser } = await startWebBench();
    const [stalled, healthy] = [await browser(), await browser()];
    const numbersAt = ({ events }) =>
      events.filter(({ event }) => event === 'test').map(({ payload }) => payload.number);
    stalled.socket.pause();

    for (let number = 0; number < 200; number++) {
      bench.events.emit('test', { number, padding: 'x'.repeat(20_000) }, 'view');
      while (numbersAt(healthy).length <= number) await nextLoop();
    }
    stalled.socket.resume();

    await expect.poll(() => numbersAt(stalled)).toEqual([0, 1, 2, 3, 199]);
  });
});

describe('the switch', () => {
  async function openSwitch(data?) {
    const bench = openBench(data);
    await remoteViewOf(bench).enable(startWebHost);
    const sharing = bench.client(sharingApi);
    const tokenOf = async (kind) => new URL((await sharing.status()).running.links[0][kind]).searchParams.get('token');
    return { bench, sharing, tokenOf };
  }

  test('is off at first, keeps its links over a restart, and voids them when asked', async () => {
    const port = await freePort();
    const first = await openSwitch();
    expect(await first.sharing.status()).toEqual({ access: 'local', config: { host: '127.0.0.1', port: 8470 } });
    await first.sharing.start({ host: '127.0.0.1', port });
    const [view, control] = [await first.tokenOf('view'), await first.tokenOf('control')];
    await first.bench.close();

    const { sharing, tokenOf } = await openSwitch(first.bench.folders.data);
    const viewer = await connectBrowser(port, view);
    const seen = JSON.stringify(await viewer.call('sharing.status'));
    expect([seen.includes(view), seen.includes(control)]).toEqual([true, false]);

    await sharing.renewLinks();
    await viewer.closed;
    await expect(connectBrowser(port, control)).rejects.toThrow('401');
    await connectBrowser(port, await tokenOf('control'));
    await sharing.stop();
    await expect(connectBrowser(port, view)).rejects.toThrow('ECONNREFUSED');
  });

  test('stays off, and says why, when its port is in use', async () => {
    const { port } = await tcpServer();
    const { sharing } = await openSwitch();
    await expect(sharing.start({ host: '127.0.0.1', port })).rejects.toThrow(`Port ${port} on 127.0.0.1 is in use.`);
    expect((await sharing.status()).running).toBeUndefined();
  });
});
