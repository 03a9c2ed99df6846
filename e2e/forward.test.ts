import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { tcpClient, tcpServer } from '../electron/forwarding/testing/peers';
import { jsonLines, scratchFolder, runCli, startCli, startEmulator } from './testing/cli';
import { outside } from './testing/outside';
import { freePort, startMosquitto, startSer2net } from './testing/servers';

async function startForward(target, args = [], listen = 'tcp:0') {
  const run = startCli(['forward', target, '--listen', listen, ...args]);
  const [, port] = await run.says(/^tcp:127\.0\.0\.1:(\d+)\n/);
  return Object.assign(run, { port: Number(port) });
}

describe.skipIf(!outside.socat)('a meter on a pty', () => {
  const meter = () => startEmulator('uni-t-ut61e', '--display', '1.8174 V dc auto', '--interval', '20ms');
  const read = async (conn) => {
    const { stdout } = await runCli(['-d', `uni-t-ut61e:conn=${conn}`, '--samples', '3', '-O', 'jsonl']);
    return jsonLines(stdout).map(({ value }) => value);
  };

  test('is read through benchlog forward, which tells of clients and bytes', async () => {
    const { conn } = await meter();
    const forward = await startForward(conn, ['--params', '19200:7:O:1']);

    expect(await read(`tcp-raw/127.0.0.1/${forward.port}`)).toEqual([1.8174, 1.8174, 1.8174]);

    await forward.says(/127\.0\.0\.1:\d+ left\. So far 0 bytes to \S+, [1-9]\d+ from it; errors: 0\./);
    const { status, stderr } = await forward.stop();
    expect(status).toBe(0);
    expect(stderr).toContain(`Only programs on this computer can read from and write to ${conn}`);
  });

  test.skipIf(!outside.ser2net)('is read through ser2net with rfc2217/', async () => {
    const { port } = await startSer2net((await meter()).conn);
    expect(await read(`rfc2217/127.0.0.1/${port}`)).toEqual([1.8174, 1.8174, 1.8174]);
  });
});

test.skipIf(!outside.socat)('a UT181A recording downloads whole across a dropped connection', async () => {
  const { conn } = await startEmulator('uni-t-ut181a:samples=600', '--paced');
  const first = await startForward(conn);
  const file = join(scratchFolder(), 'ramp.jsonl');
  const meter = `uni-t-ut181a:conn=tcp-raw/127.0.0.1/${first.port}`;
  const download = startCli(['recordings', 'download', '1', '-d', meter, '-o', file]);
  const journals = join(download.home, 'downloads');
  const journal = () => readdirSync(journals).map((name) => readFileSync(join(journals, name), 'utf8'));
  await expect.poll(() => existsSync(journals) && journal().join()).toMatch(/"after":0.*\n/);

  await first.stop('SIGKILL');
  expect(existsSync(file)).toBe(false);
  const second = await startForward(conn, [], `tcp:${first.port}`);

  expect(await download.exited).toMatchObject({ status: 0 });
  expect(second.stderr).toMatch(/connected\./);
  const counts = jsonLines(readFileSync(file, 'utf8')).map(({ value }) => Math.round(value * 10_000));
  expect(counts).toEqual([...Array(600).keys()]);
});

test('forward tells who was turned away', async () => {
  const forward = await startForward(`tcp:${(await tcpServer()).port}`, ['--allow', '127.0.0.2,127.0.0.4']);
  await (
    await tcpClient(forward.port, '127.0.0.3')
  ).closed;
  await forward.says(/127\.0\.0\.3 was turned away/);
  expect(forward.stderr).toContain('Only 127.0.0.2, 127.0.0.4 can read from and write to');
});

test('forward fails with 1 for a port in use and 2 for wrong parameters', async () => {
  const { port } = await tcpServer();
  expect(await runCli(['forward', 'COM3', '--listen', `tcp:${port}`])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`Port ${port} on 127.0.0.1 is in use.`),
  });
  expect(await runCli(['forward', 'COM3', '--listen', 'tcp:0', '--params', '9600:9'])).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Write them like 9600:8:N:1:S'),
  });
});

describe('--mqtt', () => {
  const acquire = (url) => runCli(['-d', 'uni-t-ut61e:conn=demo', '--samples', '2', '-O', 'jsonl', '--mqtt', url]);

  test.skipIf(!outside.mosquitto)('publishes what -O jsonl prints, as mosquitto_sub sees it', async () => {
    const { port, url } = await startMosquitto();
    // A lasting session makes the broker keep the messages for the subscriber, which then needs no head start.
    const session = ['-h', '127.0.0.1', '-p', String(port), '-t', 'lab/+/main', '-q', '1', '-c', '-i', 'desk'];
    execFileSync('mosquitto_sub', [...session, '-E']);

    const { status, stdout } = await acquire(`${url}/lab`);

    expect(status).toBe(0);
    const received = execFileSync('mosquitto_sub', [...session, '-C', '2', '-W', '20'], { encoding: 'utf8' });
    expect(jsonLines(received)).toEqual(jsonLines(stdout).filter(({ channel }) => channel === 'main'));
  });

  test('goes on without the broker, and then fails with the count of what is missing', async () => {
    const { status, stdout, stderr } = await acquire(`mqtt://127.0.0.1:${await freePort()}`);
    expect([status, jsonLines(stdout).length]).toEqual([1, 2]);
    expect(stderr).toMatch(/2 of 2 readings were not published\. The broker \S+ refused the connection\./);
  });
});
