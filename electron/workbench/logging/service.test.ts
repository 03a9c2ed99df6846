import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { loggingApi } from '@shared/api/logging';
import { logsApi } from '@shared/api/logs';
import { toReading } from '@shared/reading';
import { readingsOf, scratchFolder, scratchLog, volts } from '../../storage/log/testing/logs';
import { IN_PROCESS, Workbench } from '../workbench';

const REMOTE = { ...IN_PROCESS, access: 'control' };

/** Closing it while it logs leaves the log interrupted. */
function openBench(home) {
  const bench = new Workbench({ interactive: true, folders: { data: home, library: home } });
  onTestFinished(() => bench.close());
  const show = (millivolts, agoMs = 0) =>
    bench.feed.push([toReading(volts(millivolts), bench.clock.nowMs() - agoMs, 'A', 'A')]);
  return { bench, show, logging: bench.client(loggingApi), remote: bench.client(loggingApi, REMOTE) };
}

it('stops at the count, however often it was interrupted', async () => {
  const home = scratchFolder();
  const first = openBench(home);
  first.show(0, 1000);
  const { path } = await first.logging.start({ stopAfterCount: 4, includeHistory: true });
  first.show(1);
  await first.bench.close();

  const second = openBench(home);
  await second.remote.continueInterrupted();
  second.show(2);
  await second.bench.close();

  const { logging, show } = openBench(home);
  await logging.continueInterrupted();
  for (const millivolts of [3, 4, 5, 6]) show(millivolts);
  await expect.poll(async () => (await logging.status()).active).toBeUndefined();
  expect(readingsOf(path).map(({ value }) => value)).toEqual([0, 0.001, 0.002, 0.003, 0.004]);
});

it('neither shows remote clients where a log is, nor lets them continue one outside the library', async () => {
  const [home, path] = [scratchFolder(), scratchLog()];
  const first = openBench(home);
  const told = [];
  first.remote.on('changed', ({ active }) => told.push(active.path));
  await first.logging.startAt({ path, ifExists: 'refuse', options: {} });
  expect([told[0], (await first.remote.status()).active.path]).toEqual(['test.benchlog', 'test.benchlog']);
  await expect(first.remote.start({})).rejects.toThrow('Already logging to test.benchlog.');
  await first.bench.close();

  const { bench, logging, remote } = openBench(home);
  expect((await remote.status()).interrupted.path).toBe('test.benchlog');
  await expect(remote.continueInterrupted()).rejects.toMatchObject({ code: 'permission-denied' });
  expect((await logging.continueInterrupted()).path).toBe(path);

  writeFileSync(join(home, 'foreign.benchlog'), 'time,value\n'.repeat(100));
  const logs = bench.client(logsApi, REMOTE);
  const [{ id, problem }] = await logs.list();
  expect(problem.message).toMatch(/^foreign.benchlog is not/);
  await expect(logs.details(id)).rejects.toThrow(/^foreign.benchlog is not/);
});
