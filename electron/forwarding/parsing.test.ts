import { expect, test } from 'vitest';
import { isLoopback, parseAllowList, parseEndpoint } from './endpoint';
import { parseSerialParams } from './serial-params';

const DEFAULTS = { baudRate: 9600, dataBits: 8, parity: 'none', stopBits: 1, flow: 'none', rts: true, dtr: true };

test.each([
  ['', {}],
  ['9600:8:N:1:S', { flow: 'xon-xoff' }],
  [':7', { dataBits: 7 }],
  ['115200', { baudRate: 115_200 }],
  ['::e::h', { parity: 'even', flow: 'rts-cts' }],
  ['2400:7:O:2:N', { baudRate: 2400, dataBits: 7, parity: 'odd', stopBits: 2 }],
  ['19200/7o1/rts=0', { baudRate: 19_200, dataBits: 7, parity: 'odd', rts: false }],
])('reads the serial parameters "%s"', (text, changes) => {
  expect(parseSerialParams(text)).toEqual({ ...DEFAULTS, ...changes });
});

test.each(['9600:9', '9600:8:X', '9600:8:N:3', '9600:8:N:1:Q', '9600:8:N:1:S:1', '0:8', 'fast'])(
  'refuses the serial parameters "%s"',
  (text) => expect(() => parseSerialParams(text)).toThrow(/not understood\. Write them like 9600/),
);

test.each([
  ['tcp:5025', { protocol: 'tcp', host: '127.0.0.1', port: 5025 }],
  ['tcp::5025', { protocol: 'tcp', host: '127.0.0.1', port: 5025 }],
  ['UDP:0.0.0.0:0', { protocol: 'udp', host: '0.0.0.0', port: 0 }],
  ['tcp:[::1]:80', { protocol: 'tcp', host: '::1', port: 80 }],
])('reads the endpoint %s', (text, endpoint) => expect(parseEndpoint(text)).toEqual(endpoint));

test.each(['5025', 'tcp:', 'tcp:65536', 'sctp:1', 'tcp:a/b:1', 'tcp:-1'])('refuses the endpoint "%s"', (text) => {
  expect(() => parseEndpoint(text)).toThrow('is not a network port');
});

test('an allow list takes addresses and networks, also when IPv4 arrives over IPv6', () => {
  const allows = parseAllowList(['192.168.1.0/24', '10.0.0.7', 'fd00::/8']);
  const asked = ['192.168.1.200', '192.168.2.1', '10.0.0.7', '10.0.0.70', '::ffff:10.0.0.7', 'fd12::1', '::1', ''];
  expect(asked.filter(allows)).toEqual(['192.168.1.200', '10.0.0.7', '::ffff:10.0.0.7', 'fd12::1']);
  expect(['127.0.0.9', '::1', '0.0.0.0', '::'].filter(isLoopback)).toEqual(['127.0.0.9', '::1']);
});

test.each(['desk', '10.0.0.0/33', '10.0.0.0/', ''])('refuses to allow "%s"', (entry) => {
  expect(() => parseAllowList([entry])).toThrow('cannot be allowed');
});
