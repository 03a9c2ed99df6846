import { expect, test } from 'vitest';
import { limitsApi } from '@shared/api/limits';
import { loggingApi } from '@shared/api/logging';
import { mathApi } from '@shared/api/math';
import { readingOf } from '@shared/testing/readings';
import { Database } from '../../storage/log/database';
import { openBench } from '../notebook/testing/bench';

const main = (instrumentId) => ({ instrumentId, channel: 'main' });
const limitOn = (id, condition, actions) => ({
  enabled: true,
  source: main(id),
  condition,
  hysteresis: 0,
  delayMs: 0,
  actions,
});

test('limits on a math channel outlast a restart, and start, mark and stop the log', async () => {
  const first = openBench();
  const inputs = [{ name: 'V', ...main('Shunt') }];
  const id = await first.client(mathApi).save({ name: 'Current', formula: 'V / 10mΩ', unit: '', inputs });
  await first.client(limitsApi).save(limitOn(id, { kind: 'above', high: 1 }, ['start-log', 'marker']));
  await first.client(limitsApi).save(limitOn(id, { kind: 'below', low: 0.1 }, ['stop-log', 'marker']));
  await first.close();

  const bench = openBench(first.folders.data);
  const active = async () => (await bench.client(loggingApi).status()).active;
  const show = (text) => bench.feed.push([readingOf(text, bench.clock.nowMs(), 'Shunt')]);
  show('20.00 mV dc');
  await expect.poll(async () => (await active())?.path).toBeDefined();
  const { path } = await active();
  // Answered after the first marker is in.
  await bench.client(loggingApi).edit({ type: 'describe', name: 'Load' });
  show('0.50 mV dc');
  await expect.poll(active).toBeUndefined();

  const log = new Database(path, { readOnly: true });
  expect(log.select('text', 'FROM markers ORDER BY text')).toEqual([
    { text: 'Current above 1 A: 2.000 A' },
    { text: 'Current below 100 mA: 50 mA' },
  ]);
  log.close();
  expect(bench.notices.list).toEqual([]);
});
