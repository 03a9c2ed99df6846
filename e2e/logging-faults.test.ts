import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openLog } from '../electron/storage/log/file';
import { LogReader } from '../electron/storage/log/reader';
import { loadRunning } from '../electron/storage/log/running';
import { readingsOf, scratchLog } from '../electron/storage/log/testing/logs';
import { CLI, jsonLines, runCli, scratchFolder, startCli } from './testing/cli';
import { COUNT_MODULUS, countingPacket, countsOf, startCountingMeter } from './testing/counting-meter';
import { outside } from './testing/outside';
import { openPty, until } from './testing/pty';

const HOUR_MS = 3_600_000;

async function startLogger(path, { args = [], env = {} } = {}) {
  const meter = await startCountingMeter();
  onTestFinished(meter.close);
  const run = startCli(['-d', `uni-t-ut61e:conn=${meter.conn}`, '--log', path, '-O', 'jsonl', ...args], { env });
  const shown = () => jsonLines(run.stdout.slice(0, run.stdout.lastIndexOf('\n') + 1));
  const show = async (count) => {
    await meter.send(count);
    await until(() => shown().length === meter.sent, 'the readings to be printed');
  };
  await run.says(/opened/);
  return { meter, run, shown, show };
}

const stored = (path, count) =>
  until(() => fs.existsSync(path) && new LogReader(path).info().count >= count, `${count} stored readings`);
const counting = (count, from = 0) => Array.from({ length: count }, (_, index) => (from + index) % COUNT_MODULUS);
const countsIn = (path) => readingsOf(path).map(countsOf);

function runningIn(path) {
  if (!fs.existsSync(`${path}-wal`)) return [];
  const database = openLog(path);
  try {
    return loadRunning(database);
  } finally {
    database.close();
  }
}

describe('kill -9', () => {
  it('leaves a sound log that lacks at most the last second, again and again', async () => {
    const path = scratchLog();
    let before = 0;
    for (const killAfter of [2100, 2350, 2600]) {
      const { meter, run, shown } = await startLogger(path, { args: ['--continue'] });
      await meter.stream(1500);
      await until(() => meter.sent >= killAfter);
      await run.stop('SIGKILL');
      meter.pause();

      const kept = readingsOf(path).slice(before);
      expect(kept.map(countsOf)).toEqual(counting(kept.length));
      expect(Date.parse(shown().at(-1).time) - kept.at(-1).timeMs).toBeLessThan(1000);
      expect(fs.readdirSync(dirname(path))).toEqual(['test.benchlog']);
      before += kept.length;
    }
    const log = new LogReader(path);
    expect(log.info()).toMatchObject({ finished: false, series: [{ count: before }] });
    expect(log.gaps().map((gap) => gap.reason)).toEqual(['Logging was interrupted.', 'Logging was interrupted.']);
    expect((await runCli(['-d', 'demo', '--log', path])).stderr).toMatch(/was interrupted. Add --continue/);
  });

  it('keeps the interval that was under way, once', async () => {
    const path = scratchLog();
    const args = ['--log-interval', '3650d', '--continue'];
    for (const count of [5, 3]) {
      const { run, show } = await startLogger(path, { args });
      await show(count);
      await until(() => runningIn(path).at(-1)?.display === `0.000${count - 1} V`, 'the interval to be on disk');
      await run.stop('SIGKILL');
    }
    const expected = ['0.000200 V', '0.0000 V', '0.0004 V', '0.000100 V', '0.0000 V', '0.0002 V'];
    expect(readingsOf(path).map(({ display }) => display)).toEqual(expected);
    expect(new LogReader(path).info()).toMatchObject({ count: 6, finished: false, instruments: [{ name: 'UT61E' }] });
    expect(fs.readdirSync(dirname(path))).toEqual(['test.benchlog']);
  });
});

it.skipIf(!outside.strace)('syncs every commit, on another thread than the meter’s', async () => {
  const path = scratchLog();
  const { run, show } = await startLogger(path);
  const strace = spawn('strace', ['-fy', '-e', 'trace=fsync,fdatasync', '-p', String(run.child.pid)]);
  let trace = '';
  strace.stderr.on('data', (text) => (trace += text));
  await until(() => trace.includes('attached'), 'strace');
  for (const count of [1, 2, 3]) await show(1).then(() => stored(path, count));
  strace.kill();
  await once(strace, 'close');
  const threads = [...trace.matchAll(/pid +(\d+)\] f(?:data)?sync\(\d+<.*-wal>/g)].map(([, id]) => Number(id));
  expect(threads.length).toBeGreaterThanOrEqual(3);
  expect(threads).not.toContain(run.child.pid);
});

it('refuses a second writer, and can be read meanwhile', async () => {
  const path = scratchLog();
  const { run, show } = await startLogger(path);
  await show(5).then(() => stored(path, 5));
  for (const args of [[], ['--continue'], ['--force']]) {
    const second = await runCli(['-d', 'demo', '--log', path, ...args]);
    expect(second).toMatchObject({ status: 1, stderr: expect.stringMatching(/is being written already/) });
  }
  await show(5);
  expect((await run.stop()).status).toBe(0);
  expect(countsIn(path)).toEqual(counting(10));
});

it.skipIf(!outside.socat)('marks a gap while the meter is unplugged, and goes on when it is back', async () => {
  const path = scratchLog();
  const link = join(scratchFolder(), 'meter');
  let pty = await openPty(link);
  const run = startCli(['-d', `uni-t-ut61e:conn=${link}`, '--log', path]);
  await run.says(/opened/);
  pty.write(countingPacket(1) + countingPacket(2));
  await stored(path, 2);
  await pty.close();
  await until(() => new LogReader(path).gaps().length > 0, 'the gap');

  pty = await openPty(link);
  const sending = setInterval(() => pty.write(countingPacket(7)), 50);
  onTestFinished(() => (clearInterval(sending), pty.close()));
  await stored(path, 3);
  expect((await run.stop()).status).toBe(0);
  const [, last, next] = readingsOf(path);
  expect(countsIn(path).slice(0, 3)).toEqual([1, 2, 7]);
  expect(new LogReader(path).gaps()).toMatchObject([{ instrument: 'UT61E', fromMs: last.timeMs, toMs: next.timeMs }]);
  expect(new LogReader(path).statistics({ toMs: next.timeMs })[0].coveredMs).toBeLessThan(next.timeMs - last.timeMs);
});

describe('the computer’s clock', () => {
  /** Logs one reading on each side of a step of the process's wall clock. */
  async function logAcrossStep(stepMs) {
    const path = scratchLog();
    const preload = join(scratchFolder(), 'step.cjs');
    const step = `Date.now = () => now() + ${stepMs}; console.error('stepped');`;
    fs.writeFileSync(preload, `const { now } = Date; process.on('SIGUSR2', () => { ${step} });`);
    const { run, show } = await startLogger(path, { env: { NODE_OPTIONS: `--require ${preload}` } });
    await show(1);
    run.child.kill('SIGUSR2');
    await run.says(/stepped/);
    await show(1);
    await run.stop();
    const [first, second] = readingsOf(path);
    return { log: new LogReader(path), betweenMs: second.timeMs - first.timeMs };
  }

  it('may jump ahead, as after sleep: that is a gap', async () => {
    const { log, betweenMs } = await logAcrossStep(HOUR_MS);
    expect(Math.floor(betweenMs / 60_000)).toBe(60);
    expect(log.gaps()).toMatchObject([{ reason: expect.stringMatching(/slept/) }]);
    expect(log.statistics()).toMatchObject([{ count: 2, coveredMs: 0 }]);
    expect((await runCli(['-d', 'demo', '--log', log.path, '--continue'])).stderr).toMatch(/in the future/);
  });

  it('may be set back: times go on, and a marker says so', async () => {
    const { log, betweenMs } = await logAcrossStep(-HOUR_MS);
    expect(betweenMs).toBeGreaterThan(0);
    expect(betweenMs).toBeLessThan(60_000);
    expect(log.markers()).toMatchObject([{ text: expect.stringMatching(/set back.* are 1 h ahead/) }]);
  });
});

describe('the disk', () => {
  it('may vanish and return', async () => {
    const path = join(scratchFolder(), 'stick', 'test.benchlog');
    fs.mkdirSync(dirname(path));
    const { run, show } = await startLogger(path);
    await show(5).then(() => stored(path, 5));
    fs.renameSync(dirname(path), `${dirname(path)}-away`);
    await run.says(/Cannot write the log.*has vanished/);
    await show(5);
    fs.renameSync(`${dirname(path)}-away`, dirname(path));
    await run.says(/has resumed/);
    await show(5);
    expect((await run.stop()).status).toBe(0);
    expect(countsIn(path)).toEqual(counting(15));
    expect(fs.readdirSync(dirname(path))).toEqual(['test.benchlog']);
  });

  it('may stay away: what was waiting is rescued', async () => {
    const path = join(scratchFolder(), 'stick', 'test.benchlog');
    fs.mkdirSync(dirname(path));
    const { run, show } = await startLogger(path);
    await show(5).then(() => stored(path, 5));
    fs.renameSync(dirname(path), `${dirname(path)}-away`);
    await run.says(/has vanished/);
    await show(3);
    const rescued = join(run.home, 'library', 'test (rescued).benchlog');
    const { status, stderr } = await run.stop();
    expect([status, stderr]).toEqual([1, expect.stringContaining(`The last 3 readings are in ${rescued} instead.`)]);
    expect(countsIn(`${dirname(path)}-away/test.benchlog`)).toEqual(counting(5));
    expect(countsIn(rescued)).toEqual(counting(3, 5));
  });

  it('may lose the file: it is written again', async () => {
    const path = scratchLog();
    const { run, show } = await startLogger(path);
    await show(5).then(() => stored(path, 5));
    fs.rmSync(path);
    await show(5);
    expect((await run.stop()).status).toBe(0);
    expect(countsIn(path)).toEqual(counting(10));
    expect(fs.readdirSync(dirname(path))).toEqual(['test.benchlog']);
  });

  it.skipIf(!outside.prlimit)('may refuse writes for a while', async () => {
    const path = scratchLog();
    const { run, show } = await startLogger(path);
    const limitFileSize = (bytes) => execFileSync('prlimit', [`--pid=${run.child.pid}`, `--fsize=${bytes}:`]);
    await show(5).then(() => stored(path, 5));
    limitFileSize(1000);
    await show(5);
    await run.says(/Cannot write the log/);
    await show(5);
    limitFileSize('unlimited');
    await run.says(/has resumed/);
    expect((await run.stop()).status).toBe(0);
    expect(countsIn(path)).toEqual(counting(15));
  });

  it.skipIf(!outside.unshare)('may fill up: a warning, an alarm, and no loss', async () => {
    const [disk, meter] = [scratchFolder(), await startCountingMeter()];
    const command = [process.execPath, CLI, '-d', `uni-t-ut61e:conn=${meter.conn}`, '--log', `${disk}/test.benchlog`];
    const onSmallDisk = 'mount -t tmpfs -o size=2m small "$0" && exec "$@"';
    const env = { ...process.env, BENCHLOG_HOME: scratchFolder() };
    const child = spawn('unshare', ['-rm', 'sh', '-c', onSmallDisk, disk, ...command], { env });
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    onTestFinished(() => (child.kill('SIGKILL'), meter.close()));
    await meter.send(1);
    await expect.poll(() => stderr).toMatch(/has only \d MB left/);
    // The mount is the child's own. This descriptor reaches it, also after the child has gone.
    const descriptor = fs.openSync(`/proc/${child.pid}/root${disk}`, 'r');
    onTestFinished(() => fs.closeSync(descriptor));
    const inside = (name) => `/proc/self/fd/${descriptor}/${name}`;

    expect(() => fs.writeFileSync(inside('ballast'), Buffer.alloc(3 << 20))).toThrow(/ENOSPC/);
    await meter.send(29_999);
    await expect.poll(() => stderr).toMatch(/Cannot write the log.* is full/);
    fs.rmSync(inside('ballast'));
    await expect.poll(() => stderr).toMatch(/has resumed/);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).toEqual([0, null]);
    const copy = scratchLog();
    fs.writeFileSync(copy, fs.readFileSync(inside('test.benchlog')));
    expect(countsIn(copy)).toEqual(counting(30_000));
  });
});
