import { expect, test } from 'vitest';
import { CableTracker, locate } from './locate';

const port = (number, serialNumber, usbId = '0403:6001') => ({ conn: `/dev/ttyUSB${number}`, usbId, serialNumber });
const find = (serialNumber, ports, bystanders = []) =>
  locate({ conn: '/dev/ttyUSB0', port: { usbId: '0403:6001', serialNumber } }, ports, new Set(bystanders));

test('a cable is followed to its new port by its serial number, not mistaken for the one that took its name', () => {
  expect(find('A1', [port(0, 'B2'), port(1, 'A1')])).toEqual({
    conn: '/dev/ttyUSB1',
    remark: 'moved from /dev/ttyUSB0 to /dev/ttyUSB1.',
  });
  expect(() => find('A1', [port(0, 'B2')])).toThrow(/now a different cable/);
});

test('without a serial number, only a port that has newly appeared is taken, and with a warning', () => {
  expect(find(undefined, [port(1), port(2)], ['/dev/ttyUSB1'])).toMatchObject({
    conn: '/dev/ttyUSB2',
    remark: expect.stringMatching(/check that it is the same meter/),
  });
  expect(() => find(undefined, [port(1)], ['/dev/ttyUSB1'])).toThrow(/unplugged/);
  expect(() => find(undefined, [port(1), port(2)])).toThrow(/Several cables/);
});

test('a cable without a serial number that returns to its own port is announced too', () => {
  const tracker = new CableTracker();
  const config = { conn: '/dev/ttyUSB0', port: { usbId: '0403:6001' } };
  expect(tracker.find(config, [port(0)]).remark).toBeUndefined();
  tracker.opened();
  expect(tracker.find(config, [port(0)]).remark).toMatch(/^is back on .* check that it is the same meter/);
});
