import { randomBytes } from 'node:crypto';
import { expect, test, vi } from 'vitest';
import { fakeAir, fakeDevice } from '../transports/bluetooth/testing/fake-radio';
import { plugIn } from '../transports/hid/testing/fake-hid';
import { forward, tcpClient } from './testing/peers';

const devices = vi.hoisted(() => []);
vi.mock('../transports/bluetooth/noble-radio', () => ({ acquireRadio: () => fakeAir(devices).acquireRadio() }));

/** Through a cable whose far end sends back what it gets. */
async function roundTrip(conn, bytes) {
  const { socket, heard } = await tcpClient((await forward(conn)).port);
  socket.write(bytes);
  await expect.poll(() => heard.length).toBe(bytes.length);
  return heard.bytes();
}

test.each(['cp2110', 'ch9329'])('forwards a %s HID cable', async (chip) => {
  const echo = { receive: (bytes) => echo.output(bytes) };
  plugIn(chip, { emulator: echo });
  const bytes = randomBytes(300);
  expect(await roundTrip(`hid/${chip}`, bytes)).toEqual(bytes);
});

test('forwards a Bluetooth adapter', async () => {
  const adapter = fakeDevice('000000000001', 'HMSoft', { ffe0: ['ffe1'] });
  adapter.onWrite = (bytes) => adapter.notify('ffe1', bytes);
  devices.push(adapter);
  const bytes = randomBytes(300);
  expect(await roundTrip('bt/cc254x', bytes)).toEqual(bytes);
});
