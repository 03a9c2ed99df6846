import { expect, test } from 'vitest';
import { memoryApi } from '@shared/api/memory';
import { notebookApi } from '@shared/api/notebook';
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
  const entries = await notebook.entries(sheetId);
  expect(entries.at(-1)).toMatchObject({ label: `M${copied + 1}`, meterClock: true });
  expect(entries.map(({ timeMs, measurements }) => [timeMs, measurements])).toEqual(
    saved.map(({ meterTimeMs, measurements }) => [meterTimeMs, measurements]),
  );
});
