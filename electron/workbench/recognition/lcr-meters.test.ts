import { afterEach, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { EmulatedLink } from '../../drivers/emulation/emulated-link';
import { Emulator } from '../../drivers/emulation/emulator';
import { findDriver } from '../../drivers/registry';
import { recognise } from './recognise';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

async function candidatesOnCp2110(id) {
  const emulator = new Emulator(findDriver(id));
  onTestFinished(() => emulator.stop());
  const done = recognise('hid/cp2110', { open: async () => new EmulatedLink(emulator) });
  await vi.advanceTimersByTimeAsync(20_000);
  const { certain, candidates } = await done;
  expect(certain).toBe(true);
  return candidates.map(({ driver }) => driver);
}

test('a UT612 on the CP2110 cable is taken for nothing else', async () => {
  expect(await candidatesOnCp2110('uni-t-ut612')).toEqual(['uni-t-ut612']);
});

test.each(['uni-t-ut181a', 'uni-t-ut171b', 'uni-t-ut61e-plus'])('%s is not taken for a UT612', async (id) => {
  const candidates = await candidatesOnCp2110(id);
  expect(candidates[0]).toBe(id);
  expect(candidates).not.toContain('uni-t-ut612');
});
