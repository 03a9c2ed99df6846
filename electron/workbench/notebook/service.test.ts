import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { memoryApi } from '@shared/api/memory';
import { notebookApi } from '@shared/api/notebook';
import { fromCounts } from '@shared/reading';
import { Database } from '../../storage/log/database';
import { Notebook } from '../../storage/notebook/notebook';
import { openBench } from './testing/bench';

test('copies in only those saved measurements that the sheet lacks', async () => {
  const bench = openBench();
  const [notebook, memory] = [bench.client(notebookApi), bench.client(memoryApi)];
  const meter = await bench.instruments.add({ driver: 'uni-t-ut181a', conn: 'demo' });
  await meter.untilLive(AbortSignal.timeout(30_000));
  const [{ id: sheetId }] = await notebook.sheets();
  const target = { sheetId, instrumentId: meter.config.id };
  const copied = await notebook.copySaved(target);
  await memory.save(meter.config.id);
  expect([await notebook.copySaved(target), await notebook.copySaved(target)]).toEqual([1, 0]);

  const saved = await memory.savedRows({ instrumentId: meter.config.id, first: 0, count: 20_000 });
  const entries = await notebook.entriesAfter({ sheetId, afterId: 0 });
  expect(entries.at(-1)).toMatchObject({ label: `M${copied + 1}`, meterClock: true });
  expect(entries.map(({ timeMs, measurements }) => [timeMs, measurements])).toEqual(
    saved.map(({ meterTimeMs, measurements }) => [meterTimeMs, measurements]),
  );
});

test('gives a long sheet in pages, and runs no SQL on the thread that reads the meters', async () => {
  const bench = openBench();
  const file = new Notebook(join(bench.folders.library, 'Measurements.sqlite'));
  const sheetId = file.addSheet().id;
  const part = (timeMs) => ({
    timeMs,
    meterClock: false,
    instrument: 'A',
    measurements: [fromCounts(1, { unit: 'V' })],
  });
  file.add(sheetId, [...Array(1001).keys()].map(part));
  file.close();

  const sql = vi.spyOn(Database.prototype, 'run');
  const [notebook, changes] = [bench.client(notebookApi), []];
  notebook.on('changed', (change) => changes.push(change));
  await notebook.changeEntry({ id: 1001, label: 'Last' });
  expect(changes).toEqual([{ id: 1001, label: 'Last' }]);
  expect(await notebook.entriesAfter({ sheetId, afterId: 0 })).toHaveLength(500);
  expect(await notebook.entriesAfter({ sheetId, afterId: 999 })).toMatchObject([{ label: 'M1000' }, { label: 'Last' }]);
  const pages = await Promise.all([0, 500, 1000].map((afterId) => notebook.entriesAfter({ sheetId, afterId })));
  expect(pages.flat().map(({ timeMs }) => timeMs)).toEqual([...Array(1001).keys()]);
  expect(sql).not.toHaveBeenCalled();
  sql.mockRestore();
});
