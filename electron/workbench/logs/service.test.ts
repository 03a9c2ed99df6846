import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { loggingApi } from '@shared/api/logging';
import { logsApi } from '@shared/api/logs';
import { at, logOf, scratchFolder, START_MS, volts } from '../../storage/log/testing/logs';
import { LogWriter } from '../../storage/log/writer';
import { IN_PROCESS, Workbench } from '../workbench';

function setUp(readings = [at(0, volts(1000)), at(1000, volts(3000))]) {
  const home = scratchFolder();
  const library = join(home, 'library');
  mkdirSync(join(library, 'Recordings'), { recursive: true });
  const outsider = logOf(readings).path;
  copyFileSync(outsider, join(library, 'a.benchlog'));
  const bench = new Workbench({ interactive: true, folders: { data: home, library } });
  onTestFinished(() => bench.close());
  const saved = join(home, 'saved');
  const saveFile = (_, write) => write(saved).then(() => true);
  const [logs, remote] = ['local', 'control'].map((access) =>
    bench.client(logsApi, { ...IN_PROCESS, access, saveFile }),
  );
  return { bench, home, library, outsider, saved, logs, remote };
}

test('lists logs, recordings and files that are no logs', async () => {
  const { logs, library, outsider } = setUp();
  copyFileSync(outsider, join(library, 'Recordings', 'b.benchlog'));
  writeFileSync(join(library, 'c.benchlog'), 'Not a log, but long enough to be looked at.');
  expect((await logs.list()).sort((a, b) => a.fileName.localeCompare(b.fileName))).toMatchObject([
    { name: 'Test', place: 'library', count: 2, instruments: ['A'] },
    { place: 'recordings' },
    { name: 'c', problem: { code: expect.any(String) } },
  ]);
});

test('a remote client reaches nothing outside the library', async () => {
  const { logs, remote, library, outsider } = setUp();
  symlinkSync(outsider, join(library, 'link.benchlog'));
  const { id } = await logs.open({ handle: outsider });
  expect(await logs.list()).toHaveLength(2);
  expect((await remote.list()).map(({ fileName }) => fileName)).toEqual(['a.benchlog']);
  for (const attempt of [id, '../a.benchlog']) {
    await expect(remote.details(attempt)).rejects.toMatchObject({ code: 'not-found' });
    await expect(remote.export({ id: attempt, format: 'csv' })).rejects.toMatchObject({ code: 'not-found' });
  }
  await logs.remove(id);
  expect(await logs.list()).toHaveLength(1);
  expect(existsSync(outsider)).toBe(true);
});

test('of the chart requests that wait, only the newest is answered', async () => {
  const { logs } = setUp();
  const [{ id }] = await logs.list();
  const ask = (lane) => logs.chart({ id, lane, fromMs: START_MS, toMs: START_MS + 1000, pixels: 100 });
  const answers = await Promise.all(['a', 'a', 'b', 'a'].map(ask));
  expect(answers.map((answer) => answer?.series[0].mean ?? null)).toEqual([[1, 3], null, [1, 3], [1, 3]]);
});

test('renames and deletes a log, but not while another program writes it', async () => {
  const { logs, library } = setUp();
  const [{ id }] = await logs.list();
  await logs.edit({ id, edit: { type: 'describe', name: 'Cell 7' } });
  expect((await logs.list())[0].name).toBe('Cell 7');
  const writer = LogWriter.continue(join(library, 'a.benchlog'));
  await expect(logs.remove(id)).rejects.toMatchObject({ code: 'busy' });
  writer.close();
  await logs.remove(id);
  expect(readdirSync(library)).toEqual(['Recordings']);
});

test('the log that is being written can be read and marked', async () => {
  const { bench, logs } = setUp();
  await bench.client(loggingApi).start({ name: 'Running' });
  await expect.poll(() => logs.activeId()).not.toBeNull();
  const id = await logs.activeId();
  await logs.edit({ id, edit: { type: 'add-marker', timeMs: START_MS, text: 'Load on' } });
  expect(await logs.details(id)).toMatchObject({ name: 'Running', markers: [{ text: 'Load on' }] });
});

test('imports a table beside a log of the same name, and exports it', async () => {
  const { logs, home, library, saved } = setUp();
  writeFileSync(join(home, 'a.csv'), 'time,U (V)\n01/02/2026 10:00,1.5\n');
  const handle = join(home, 'a.csv');
  await expect(logs.open({ handle })).rejects.toMatchObject({ code: 'ambiguous' });
  const { id } = await logs.open({ handle, options: { dates: 'dmy' } });
  expect(readdirSync(library).sort()).toEqual(['Recordings', 'a (2).benchlog', 'a.benchlog']);
  await logs.export({ id, format: 'analog' });
  expect(readFileSync(saved, 'utf8')).toBe('U: 1.5 V\n');
});

test('a cancelled export leaves no file', async () => {
  const { bench, logs, home } = setUp(Array.from({ length: 30_000 }, (_, index) => at(index, volts(index))));
  const [{ id }] = await logs.list();
  bench.tasks.changed.add(([task]) => task && queueMicrotask(() => bench.tasks.cancel(task.id)));
  await expect(logs.export({ id, format: 'xlsx' })).rejects.toMatchObject({ code: 'cancelled' });
  expect(readdirSync(home).filter((name) => name.startsWith('saved'))).toEqual([]);
});
