import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { instrumentsApi } from '@shared/api/instruments';
import { trafficApi } from '@shared/api/traffic';
import { scratchFolder } from '../../e2e/testing/cli';
import { IN_PROCESS, Workbench } from './workbench';

function start(stored) {
  const data = scratchFolder();
  const path = join(data, 'settings.json');
  if (stored) writeFileSync(path, stored);
  const bench = new Workbench({ interactive: true, folders: { data, library: data } });
  onTestFinished(() => bench.close());
  return { bench, path, as: (access) => bench.client(instrumentsApi, { ...IN_PROCESS, access }) };
}

const DEMO = { driver: 'uni-t-ut61e', conn: 'demo' };

test('a viewer can look but not change, and a remote client can name no file', async () => {
  const { as, path } = start('{"version":1}');
  expect(await as('view').list()).toEqual([]);
  await expect(as('view').add(DEMO)).rejects.toMatchObject({ code: 'permission-denied' });
  await expect(as('control').add({ ...DEMO, conn: `file/${path}` })).rejects.toMatchObject({
    code: 'permission-denied',
  });
  await expect(as('control').add({ ...DEMO, conn: '/dev/null' })).rejects.toMatchObject({ code: 'not-found' });
  await expect(as('control').add({ ...DEMO, conn: path })).rejects.toMatchObject({ code: 'not-found' });
});

test('a remote client cannot read a replayed file through its traffic', async () => {
  const { bench, as, path } = start('{"version":1}');
  const { id } = await as('local').add({ ...DEMO, conn: `file/${path}` });
  const traffic = bench.client(trafficApi, { ...IN_PROCESS, access: 'control' });
  await expect(traffic.recent(id)).rejects.toMatchObject({ code: 'permission-denied' });
  await expect(traffic.save(id)).rejects.toMatchObject({ code: 'permission-denied' });
});

test('an optional channel stays on when the cable comes back', async () => {
  const { bench } = start();
  const instrument = await bench.instruments.add({ driver: 'uni-t-ut181a', conn: 'demo' });
  await instrument.set('fast', true);
  await instrument.connection.close();
  const channels = new Set();
  bench.feed.subscribe({ readings: (batch) => batch.forEach(({ channel }) => channels.add(channel)) });
  await expect.poll(() => [...channels]).toContain('fast');
});

test('names stay distinct', async () => {
  const instruments = start().as('local');
  const added = [await instruments.add(DEMO), await instruments.add(DEMO)];
  expect(added.map(({ name }) => name)).toEqual(['UT61E', 'UT61E 2']);
  await expect(instruments.rename({ id: added[1].id, name: 'UT61E' })).rejects.toMatchObject({ code: 'exists' });
});

test('version 1 settings open, and an instrument that this version cannot run stays stored', async () => {
  const known = { id: 'a', name: 'Rail', ...DEMO };
  const unknown = { id: 'b', name: 'Future', driver: 'acme-9000', conn: 'demo' };
  const { bench, as, path } = start(JSON.stringify({ version: 1, instruments: [known, unknown], other: 5 }));
  await as('local').rename({ id: 'a', name: 'Battery' });
  expect(bench.notices.list[0].message).toMatch(/Future cannot be used/);
  expect(JSON.parse(readFileSync(path, 'utf8'))).toMatchObject({
    instruments: [{ name: 'Battery' }, unknown],
    other: 5,
  });
});

test.each([
  ['newer', '{"version":2,"instruments":7}', '', /from a newer Benchlog/],
  ['damaged', '{"version":1,"instr', '.damaged', /is damaged/],
])('%s settings are reported and not lost', async (_, stored, keptAs, message) => {
  const { bench, as, path } = start(stored);
  await as('local').add(DEMO);
  expect(bench.notices.list[0].message).toMatch(message);
  expect(readFileSync(path + keptAs, 'utf8')).toBe(stored);
});
