import { existsSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { Agent } from 'node:http';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { logsApi } from '@shared/api/logs';
import { portsApi } from '@shared/api/ports';
import { scratchFolder } from '../../../e2e/testing/cli';
import { LogWriter } from '../../storage/log/writer';
import { Gate } from './gate';
import { describeExposure, linksTo } from './links';
import { startWebBench, TOKENS } from './testing/web-bench';
import { Transfers } from './transfers';

const ROUTES = [
  '/',
  '/overlay.html',
  '/assets/x.js',
  '/download?id=1',
  '/upload',
  '/api/v1/readings',
  '/api/v1/stream',
];
const contracts = Object.values(import.meta.glob('../../../shared/api/*.ts', { eager: true }))
  .flatMap((module) => Object.values(module))
  .filter((value) => value?.requests);
const requestsNeeding = (...levels) =>
  contracts.flatMap(({ name, requests }) =>
    Object.keys(requests)
      .filter((key) => levels.includes(requests[key].access))
      .map((key) => `${name}.${key}`),
  );

describe('tokens', () => {
  test('every route and the socket want one', async () => {
    const { get, browser } = await startWebBench();
    for (const token of ['', 'wrong', TOKENS.view.slice(0, -1)]) {
      for (const route of [...ROUTES, '/api/v1/logs', '/api/v1/logs/1/export', '/nowhere']) {
        expect([route, (await get(route, { token })).status]).toEqual([route, 401]);
      }
      await expect(browser(token)).rejects.toThrow('401');
    }
    expect((await get(`/api/v1/readings?token=${TOKENS.view}`, { token: '' })).status).toBe(200);
  });

  test('the cookie holds no token, and opens the pages but no data', async () => {
    const { get, browser } = await startWebBench();
    const cookie = (await get('/', { token: TOKENS.control })).headers['set-cookie'][0];
    expect(cookie).toMatch(/^benchlog-\d+-control=[\w-]{43}; HttpOnly; SameSite=Strict$/);

    const withCookie = { token: '', headers: { cookie: cookie.split(';')[0] } };
    expect((await get('/overlay.html', withCookie)).status).toBe(200);
    expect((await get('/api/v1/readings', withCookie)).status).toBe(401);
    await expect(browser('', withCookie)).rejects.toThrow('401');
  });

  test('the view token can make no request that changes anything, and learns no other token', async () => {
    const { browser, get, bench } = await startWebBench();
    const viewer = await browser(TOKENS.view);
    const forbidden = requestsNeeding('control', 'local');
    expect(forbidden).toEqual(expect.arrayContaining(['instruments.add', 'logs.remove', 'logging.stop']));
    for (const method of forbidden) {
      expect([method, (await viewer.call(method)).problem?.code]).toEqual([method, 'permission-denied']);
    }
    expect((await get('/upload', { method: 'POST', body: 'x' })).status).toBe(403);

    await bench.client(portsApi).create({ listen: 'tcp:0', target: 'COM3' });
    expect(await viewer.call('instruments.list')).toMatchObject({ value: [] });
    expect(viewer.events.filter(({ event }) => event.startsWith('ports.'))).toEqual([]);
  });

  test('the control token works the bench, but opens no port and makes no other local request', async () => {
    const controller = await (await startWebBench()).browser(TOKENS.control);
    expect(await controller.call('instruments.add', { driver: 'uni-t-ut61e', conn: 'demo' })).toHaveProperty('value');
    expect(await controller.call('ports.create', { listen: 'tcp:0', target: 'COM3' })).toMatchObject({
      problem: { message: 'This link does not allow that. Do it on the computer at the bench.' },
    });
    const forbidden = requestsNeeding('local');
    expect(forbidden).toEqual(expect.arrayContaining(['sharing.start', 'logging.startAt', 'logs.show']));
    for (const method of forbidden) {
      expect([method, (await controller.call(method)).problem?.code]).toEqual([method, 'permission-denied']);
    }
  });
});

describe('Host and Origin', () => {
  test('a foreign name is refused even with a token', async () => {
    const { get, browser, port } = await startWebBench({ hostNames: ['Bench.example'] });
    const statusAs = async (host) => (await get('/api/v1/readings', { headers: { host } })).status;
    for (const host of ['other.example', `localhost.other.example:${port}`, 'other.example@localhost', '192.0.2.1']) {
      expect([host, await statusAs(host)]).toEqual([host, 403]);
    }
    for (const host of [`localhost:${port}`, '[::1]:9000', 'bench.example']) expect(await statusAs(host)).toBe(200);
    await expect(browser(TOKENS.view, { headers: { host: 'other.example' } })).rejects.toThrow('403');
  });

  test('on the network, any address will do but still no foreign name', () => {
    const gate = new Gate({ tokens: TOKENS, port: 1, isExposed: true, hostNames: [] });
    const admit = (host) => gate.admit({ url: `/?token=${TOKENS.view}`, headers: { host } }).pass;
    expect(admit('192.0.2.1:1')).toBe('view');
    expect(() => admit('other.example:1')).toThrow('does not answer to this name');
  });

  test("another site's page is refused even with a token", async () => {
    const { get, browser, port } = await startWebBench();
    for (const origin of ['http://other.example', `http://127.0.0.1:${port + 1}`, 'null']) {
      expect((await get('/api/v1/readings', { headers: { origin } })).status).toBe(403);
      await expect(browser(TOKENS.control, { origin })).rejects.toThrow('403');
    }
    await browser(TOKENS.control, { origin: `http://127.0.0.1:${port}` });
  });
});

describe('size and rate', () => {
  test.each([
    ['too large', Buffer.alloc(2 ** 20 + 1), 1009],
    ['no request', '{"id":', 1007],
  ])('a message that is %s ends its socket and no other', async (_, message, code) => {
    const { browser } = await startWebBench();
    const [sender, other] = [await browser(), await browser()];
    sender.socket.send(message);
    expect(await sender.closed).toBe(code);
    expect(await other.call('instruments.list')).toMatchObject({ value: [] });
  });

  test('a flood of messages is first told to wait, and then ends its socket and no other', async () => {
    const { browser } = await startWebBench();
    const [flooder, other] = [await browser(), await browser()];
    const answers = Array.from({ length: 5000 }, () => flooder.call('live.nowMs'));
    expect(await answers[100]).toMatchObject({ problem: { code: 'busy' } });
    expect(await flooder.closed).toBe(1008);
    expect(await other.call('instruments.list')).toMatchObject({ value: [] });
  });

  test('a flood of requests gets 429 until time has passed, and other addresses do not', async () => {
    vi.useFakeTimers({ toFake: ['performance'] });
    const agent = new Agent({ keepAlive: true });
    onTestFinished(() => void (vi.useRealTimers(), agent.destroy()));
    const { get } = await startWebBench();
    let served = 0;
    while ((await get('/api/v1/readings', { agent })).status === 200 && served < 2000) served++;

    expect([served, (await get('/api/v1/readings')).status]).toEqual([1000, 429]);
    expect((await get('/api/v1/readings', { localAddress: '127.0.0.2' })).status).toBe(200);
    vi.advanceTimersByTime(100);
    expect((await get('/api/v1/readings')).status).toBe(200);
  });

  test('browsers are limited in number, and one that has gone silent gives up its place', async () => {
    vi.useFakeTimers({ toFake: ['performance', 'setInterval'] });
    onTestFinished(() => void vi.useRealTimers());
    const { browser, host } = await startWebBench();
    await Promise.all(Array.from({ length: 128 }, () => browser(TOKENS.view, { autoPong: false })));
    await expect(browser()).rejects.toThrow('503');

    vi.advanceTimersByTime(70_000);
    await expect.poll(() => host.describe().clients).toBe(0);
  });

  test('files in transit are limited in number, and those that nobody fetches are removed', async () => {
    const transfers = new Transfers();
    onTestFinished(() => transfers.close());
    const paths = [];
    const offer = () => transfers.offer('a.csv', async (path) => writeFileSync(paths[paths.push(path) - 1], 'x'));

    const outcomes = await Promise.allSettled(Array.from({ length: 9 }, offer));
    expect(outcomes.map(({ reason }) => reason?.code)).toEqual([...Array(8), 'busy']);
    await offer();
    expect([paths.length, paths.filter((path) => existsSync(path)).length]).toEqual([9, 8]);
  });

  test('an upload that is too large is refused before it is read', async () => {
    const { get } = await startWebBench();
    const headers = { 'content-length': 5 * 2 ** 30 };
    expect((await get('/upload', { token: TOKENS.control, method: 'POST', headers })).status).toBe(413);
  });
});

describe('files outside the library', () => {
  test('no path leads out of the pages', async () => {
    const { get } = await startWebBench();
    expect(existsSync('resources/icon.svg')).toBe(true);
    for (const way of ['/../../', '/assets/../../../', '/%2e%2e/%2e%2e/', '/..%2f..%2f', '/..\\..\\']) {
      expect([way, (await get(`${way}resources/icon.svg`)).status]).toEqual([way, 404]);
    }
  });

  test('a file cannot be named as a connection, a handle, a download or an upload', async () => {
    const { browser, get } = await startWebBench();
    const folder = scratchFolder();
    const path = join(folder, 'private.bin');
    writeFileSync(path, '018174;000:0\r\n');
    const { call } = await browser(TOKENS.control);

    for (const conn of [`file/${path}`, path, `hid/cp2110/raw=${path}`]) {
      expect(await call('instruments.add', { driver: 'uni-t-ut61e', conn })).toHaveProperty('problem');
    }
    expect(await call('logs.open', { handle: path })).toMatchObject({ problem: { code: 'not-found' } });
    expect((await get(`/download?id=${path}`)).status).toBe(404);
    const upload = { token: TOKENS.control, method: 'POST', body: 'x' };
    expect((await get(`/upload?name=../../../..${folder}/planted`, upload)).status).toBe(200);
    expect(existsSync(join(folder, 'planted'))).toBe(false);
  });

  test('a log that was opened at the bench, or is linked into the library, stays out of reach', async () => {
    const { bench, browser, get } = await startWebBench();
    const path = join(scratchFolder(), 'private.benchlog');
    LogWriter.create(path, { name: 'Private' }).close();
    mkdirSync(bench.folders.library, { recursive: true });
    symlinkSync(path, join(bench.folders.library, 'link.benchlog'));
    const { id } = await bench.client(logsApi).open({ handle: path });
    const { call } = await browser(TOKENS.control);

    expect(JSON.parse((await get('/api/v1/logs')).body)).toEqual({ logs: [] });
    expect((await get(`/api/v1/logs/${id}/export`)).status).toBe(404);
    for (const method of ['logs.details', 'logs.remove']) {
      expect(await call(method, id)).toMatchObject({ problem: { code: 'not-found' } });
    }
  });
});

test('a host on every network has a link for each address, and says what it exposes', () => {
  const interfaces = {
    lo: [{ address: '127.0.0.1', family: 'IPv4', internal: true }],
    eth0: [{ address: '192.0.2.7', family: 'IPv4', internal: false }],
  };
  expect(linksTo({ host: '0.0.0.0', port: 8470 }, TOKENS, interfaces).map(({ view }) => view)).toEqual([
    'http://192.0.2.7:8470/?token=view-token-0123456789',
    'http://127.0.0.1:8470/?token=view-token-0123456789',
  ]);
  expect(describeExposure('0.0.0.0')).toMatch(/^Anyone on the network who has a link .* Nothing is encrypted/);
});
