import { expect, onTestFinished, test, vi } from 'vitest';
import { recognitionApi } from '@shared/api/recognition';
import { scratchFolder } from '../../../e2e/testing/cli';
import { Emulator } from '../../drivers/emulation/emulator';
import { findDriver } from '../../drivers/registry';
import { plugIn } from '../../transports/hid/testing/fake-hid';
import { transport as serial } from '../../transports/serial/transport';
import { Workbench } from '../workbench';

// Fake cables leave no trace in /dev.
vi.mock('../../transports/device-stamp', () => ({ deviceStamp: () => String(performance.now()) }));

function start(serialPorts = []) {
  vi.spyOn(serial, 'list').mockResolvedValue(serialPorts);
  const data = scratchFolder();
  const bench = new Workbench({ interactive: true, folders: { data, library: data } });
  const emulator = new Emulator(findDriver('uni-t-ut181a'));
  onTestFinished(() => bench.close().then(() => emulator.stop()));
  return {
    bench,
    emulator,
    offers: bench.client(recognitionApi).offers,
    states: () => bench.instruments.statuses().map(({ driver, state }) => `${driver} ${state}`),
  };
}

test('a meter cable is identified and shown, and after replugging it is the same instrument', async () => {
  const { bench, emulator, states } = start();
  const cable = plugIn('cp2110', { emulator, device: { serialNumber: 'A1' } });
  await expect.poll(states).toEqual(['uni-t-ut181a live']);
  cable.unplug();
  await expect.poll(states).toEqual(['uni-t-ut181a disconnected']);
  const { device } = plugIn('cp2110', { emulator, device: { serialNumber: 'A1' } });
  await expect.poll(states).toEqual(['uni-t-ut181a live']);
  expect(bench.notices.list.at(-1).message).toMatch(new RegExp(`moved from .* to hid/cp2110/raw=${device.path}`));
});

test('a meter that is switched on later is found then', async () => {
  const { emulator, offers, states } = start();
  emulator.faults.silent = true;
  plugIn('bu86x');
  await expect.poll(offers).toMatchObject([{ state: 'unresolved', summary: expect.stringMatching(/Switch it on/) }]);
  plugIn('ch9329', { emulator });
  await expect.poll(offers).toHaveLength(2);
  emulator.faults.silent = false;
  await expect.poll(states).toEqual(['uni-t-ut181a live']);
});

test('a generic port is offered, and not opened', async () => {
  const opening = vi.spyOn(serial, 'open');
  const { offers } = start([{ conn: '/dev/ttyUSB7', cable: 'serial', label: 'USB serial port', usbId: '1a86:7523' }]);
  await expect.poll(offers).toMatchObject([{ state: 'unopened', port: { conn: '/dev/ttyUSB7' } }]);
  expect(opening).not.toHaveBeenCalled();
});
