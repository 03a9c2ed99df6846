import { expect, test } from 'vitest';
import { signalsApi } from '@shared/api/signals';
import { openBench } from '../../hosts/web/testing/web-bench';
import { fileOf } from '../../signals/testing/captures';
import { IN_PROCESS } from '../workbench';

const filter = { text: '' };
const EDGE = { channel: 0, sample: 0 };

function openSignals() {
  const bench = openBench();
  const file = { handle: fileOf(Uint8Array.of(0, 0, 1)), name: 'a.bin', format: '', options: {} };
  const remote = bench.client(signalsApi, { ...IN_PROCESS, access: 'control' });
  return { bench, file, local: bench.client(signalsApi), remote };
}

test('a remote client gets nothing out of a capture that was opened at the bench', async () => {
  const { bench, file, local, remote } = openSignals();
  const broadcast = [];
  bench.events.add((name, state, access) => name === 'signals.changed' && access !== 'local' && broadcast.push(state));
  await local.open(file);
  // An open that fails leaves the capture, and must leave it private.
  await expect(remote.open({ ...file, format: 'srzip' })).rejects.toThrow('truncated');

  const results = await Promise.allSettled([
    remote.traces({ start: 0, end: 3, pixels: 3, logic: [0], analog: [], rows: [] }),
    remote.edgesAround(EDGE),
    remote.annotations({ filter, offset: 0, count: 1 }),
    remote.decode([]),
    remote.exportAnnotations(filter),
    remote.save('vcd'),
  ]);
  expect(results.map(({ reason }) => reason?.code)).toEqual(Array(6).fill('permission-denied'));
  expect(JSON.stringify([await remote.state(), broadcast])).not.toContain('capture');
  expect((await local.state()).capture.name).toBe('a.bin');
  expect(await local.edgesAround(EDGE)).toEqual({ after: 2 });
});

test('an upload or the demo that replaces it is there for everyone', async () => {
  const { file, local, remote } = openSignals();
  await local.open(file);
  await remote.open(file);
  expect(await remote.edgesAround(EDGE)).toEqual({ after: 2 });

  await local.open(file);
  await local.openDemo();
  expect(await remote.edgesAround(EDGE)).toHaveProperty('after');
});
