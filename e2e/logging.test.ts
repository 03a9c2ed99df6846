import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { loggingApi } from '@shared/api/logging';
import { LogReader } from '../electron/storage/log/reader';
import { at, gapAt, logOf, readingsOf, scratchLog, volts } from '../electron/storage/log/testing/logs';
import { Workbench } from '../electron/workbench/workbench';
import { jsonLines, runCli, scratchFolder } from './testing/cli';
import { countingPacket } from './testing/counting-meter';

function replay(...counts) {
  const path = join(scratchFolder(), 'bytes');
  writeFileSync(path, counts.map(countingPacket).join(''));
  return ['-d', `uni-t-ut61e:conn=file/${path}`];
}

it('logs what it prints, into one file', async () => {
  const path = scratchLog();
  const options = ['--log', path, '--log-name', 'Cell 7', '--log-notes', '20 °C', '-O', 'jsonl'];
  const { status, stdout, stderr } = await runCli(['-d', 'demo', '--samples', '2', ...options]);
  const printed = jsonLines(stdout).map(({ time, ...rest }) => ({ ...rest, timeMs: Date.parse(time) }));
  expect(status).toBe(0);
  expect(printed.length).toBeGreaterThan(2);
  expect(readingsOf(path)).toMatchObject(printed);
  expect(stderr).toContain(`holds ${printed.length} readings`);
  expect(new LogReader(path).info()).toMatchObject({ name: 'Cell 7', notes: '20 °C', finished: true });
  expect(readdirSync(dirname(path))).toEqual(['test.benchlog']);
});

it('continues or replaces a log only when told to', async () => {
  const path = scratchLog();
  const values = () => readingsOf(path).map((reading) => reading.value);
  expect(await runCli([...replay(1, 2), '--log', path, '--continue'])).toMatchObject({ status: 0, stdout: '' });

  const before = readFileSync(path);
  const refused = await runCli([...replay(3), '--log', path]);
  expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/exists already. Add --continue/) });
  expect(readFileSync(path).equals(before)).toBe(true);

  await runCli([...replay(3), '--log', path, '--continue']);
  expect(values()).toEqual([0.0001, 0.0002, 0.0003]);
  expect(new LogReader(path).info()).toMatchObject({ name: 'test', series: [{ count: 3 }] });
  expect(new LogReader(path).gaps()).toMatchObject([{ reason: 'Logging was stopped.', toMs: expect.any(Number) }]);

  await runCli([...replay(4), '--log', path, '--force']);
  expect(values()).toEqual([0.0004]);
});

it('keeps intervals', async () => {
  const path = scratchLog();
  await runCli([...replay(10, 11, 40), '--log', path, '--log-interval', '3650d']);
  expect(readingsOf(path).map(({ channel, display }) => `${channel} ${display}`)).toEqual([
    'main 0.002033 V',
    'main-min 0.0010 V',
    'main-max 0.0040 V',
  ]);
});

it('leaves a foreign file as it is', async () => {
  const path = scratchLog();
  writeFileSync(path, 'time,value\n'.repeat(100));
  const { status, stderr } = await runCli([...replay(1), '--log', path, '--continue']);
  expect([status, stderr]).toEqual([1, `${path} is not a Benchlog log. Choose a file that Benchlog wrote.\n`]);
  expect(readFileSync(path, 'utf8')).toBe('time,value\n'.repeat(100));
});

describe.each([
  ['its port does not open', (folder) => ['-d', `uni-t-ut61e:conn=${folder}/no-port`]],
  ['one of two ports does not open', (folder) => [...replay(3), '-d', `uni-t-ut61e:conn=${folder}/no-port`]],
  ['the meter sends no reading', () => replay()],
  ['a formula names no instrument', () => [...replay(3), '--math', 'P=Nobody*2']],
])('a run that fails because %s', (_, args) => {
  it('leaves no log, and an old one as it was', async () => {
    const [folder, { path }] = [scratchFolder(), logOf([at(0, volts(1))])];
    const before = readFileSync(path);
    for (const log of [[join(folder, 'new.benchlog')], [path, '--force'], [path, '--continue']])
      expect((await runCli([...args(folder), '--log', ...log])).status).toBeGreaterThan(0);
    expect([readdirSync(folder), readdirSync(dirname(path))]).toEqual([[], ['test.benchlog']]);
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});

it('marks totals as incomplete in a log that is continued', async () => {
  const path = scratchLog();
  const run = () => runCli([...replay(1), '--math', 'Sum=ah(UT61E*1A/1V)', '--log', path, '--continue']);
  expect([await run(), await run()]).toMatchObject([{ status: 0 }, { status: 0 }]);
  const totals = readingsOf(path).filter(({ instrument }) => instrument === 'Sum');
  expect(totals.map(({ flags }) => flags)).toEqual([[], ['incomplete']]);
});

it.each([['--continue'], ['--log', 'a', '--continue', '--force'], ['--log', 'a', '-o', 'a']])(
  'takes %s … as wrong usage',
  async (...args) => {
    expect((await runCli(['-d', 'demo', ...args], { cwd: scratchFolder() })).status).toBe(2);
  },
);

it('takes over the live chart with its gaps, and keeps what is said about an instrument', async () => {
  const home = scratchFolder();
  const bench = new Workbench({ interactive: true, folders: { data: home, library: home } });
  const logging = bench.client(loggingApi);
  bench.feed.push([at(0, volts(1))]);
  bench.feed.pushGap(gapAt(0));
  bench.feed.push([at(1000, volts(2))]);
  const { path } = await logging.start({ includeHistory: true });
  await expect(logging.start({})).rejects.toThrow(/Already logging/);
  bench.notices.post('warning', 'A is now a different meter.', 'A');
  await logging.edit({ type: 'describe', name: 'Renamed' });
  expect(new LogReader(path).info().name).toBe('Renamed');
  await logging.stop();
  await expect(logging.addMarker({ text: 'Late' })).rejects.toThrow(/No log is being written/);
  await bench.close();

  const log = new LogReader(path);
  expect(log.statistics()).toMatchObject([{ count: 2, coveredMs: 0 }]);
  expect(log.gaps()).toMatchObject([{ reason: 'Unplugged.' }]);
  expect(log.markers()).toMatchObject([{ text: 'A is now a different meter.' }]);
});
