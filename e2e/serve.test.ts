import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { tcpServer } from '../electron/forwarding/testing/peers';
import { connectBrowser } from '../electron/hosts/web/testing/web-bench';
import { LogReader } from '../electron/storage/log/reader';
import { jsonLines, runCli, scratchFolder, startCli } from './testing/cli';
import { countsOf, startCountingMeter } from './testing/counting-meter';

async function startServe(args, env = {}) {
  const run = startCli(args, { env });
  const [[, port, token]] = await Promise.all([
    run.says(/^http:\/\/127\.0\.0\.1:(\d+)\/\?token=(\S+)\n/),
    run.says(/can connect/),
  ]);
  const get = async (route) => (await fetch(`http://127.0.0.1:${port}/api/v1/${route}token=${token}`)).text();
  return Object.assign(run, { port, token, get });
}

async function serveMeter(...args) {
  const meter = await startCountingMeter();
  onTestFinished(meter.close);
  return { meter, server: await startServe(['serve', '-d', `uni-t-ut61e:conn=${meter.conn}`, ...args]) };
}

test('a log that a browser started goes on without it, and is exported over HTTP', async () => {
  const { meter, server } = await serveMeter();
  const browser = await connectBrowser(server.port, server.token);
  await browser.call('logging.start', {});
  browser.socket.close();
  await browser.closed;

  await meter.send(300);

  const logs = async () => JSON.parse(await server.get('logs?')).logs;
  await expect.poll(logs).toMatchObject([{ count: 300, active: true }]);
  const exported = await server.get(`logs/${(await logs())[0].id}/export?format=jsonl&`);
  expect(jsonLines(exported).map(countsOf)).toEqual([...Array(300).keys()]);
});

test('serve --log finishes its file on Ctrl-C', async () => {
  const path = join(scratchFolder(), 'run.benchlog');
  const { meter, server } = await serveMeter('--log', path);
  await meter.send(3);
  await expect.poll(async () => JSON.parse(await server.get('readings?')).readings).toMatchObject([{ value: 0.0002 }]);

  expect(await server.stop()).toMatchObject({ status: 0, stderr: expect.stringContaining('holds 3 readings') });
  expect(new LogReader(path).info().count).toBe(3);
});

test.runIf(process.platform === 'linux')('without a display, benchlog serves itself on loopback', async () => {
  const server = await startServe([], { DISPLAY: '', WAYLAND_DISPLAY: '', BENCHLOG_TOKEN: 'a-token-of-my-choosing' });
  expect(server.stderr).toContain('Only this computer can connect.');
  expect([server.token, await server.get('readings?')]).toEqual(['a-token-of-my-choosing', '{"readings":[]}\n']);
});

test('serve refuses a weak token, and a port in use before it makes a log', async () => {
  expect(await runCli(['serve'], { env: { BENCHLOG_VIEW_TOKEN: '1234' } })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('at least 16 characters'),
  });
  const [{ port }, path] = [await tcpServer(), join(scratchFolder(), 'run.benchlog')];
  expect(await runCli(['serve', '--port', String(port), '--log', path])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`Port ${port} on 127.0.0.1 is in use.`),
  });
  expect(existsSync(path)).toBe(false);
});

test('a log gets every reading while a capture is being decoded', async () => {
  const { meter, server } = await serveMeter();
  const browser = await connectBrowser(server.port, server.token);
  await browser.call('logging.start', {});
  const clock = Buffer.alloc(16_000_000, Uint8Array.of(0, 1));
  const upload = `http://127.0.0.1:${server.port}/upload?name=clock.bin&token=${server.token}`;
  const handle = await (await fetch(upload, { method: 'POST', body: clock })).text();
  await browser.call('signals.open', { handle, name: 'clock.bin', format: '', options: {} });
  // Far more work than the test waits for.
  const setup = { decoder: 'spi', channels: { clk: '0', mosi: '1' }, options: { wordsize: '1' }, show: [] };
  await browser.call('signals.decode', Array(32).fill(setup));

  await meter.send(300);

  const logs = async () => JSON.parse(await server.get('logs?')).logs;
  await expect.poll(logs).toMatchObject([{ count: 300, active: true }]);
  expect((await browser.call('signals.state')).value.work).toMatchObject({ kind: 'decoding' });
  await browser.call('signals.close');
  const exported = await server.get(`logs/${(await logs())[0].id}/export?format=jsonl&`);
  expect(jsonLines(exported).map(countsOf)).toEqual([...Array(300).keys()]);
});
