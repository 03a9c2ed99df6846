import { expect, test } from 'vitest';
import { bytesPerSecond, parseSerialcomm } from './line-settings';

test("reads libsigrok's form", () => {
  expect(parseSerialcomm('19200/7O2/rts=0/dtr=1/flow=2')).toEqual({
    baudRate: 19_200,
    dataBits: 7,
    parity: 'odd',
    stopBits: 2,
    rts: false,
    dtr: true,
    flow: 'xon-xoff',
  });
});

test('what is left out keeps its default, so an optical cable keeps its power', () => {
  expect(parseSerialcomm('2400', parseSerialcomm('19200/7o1/rts=0'))).toMatchObject({
    baudRate: 2400,
    dataBits: 7,
    rts: false,
  });
});

test.each(['9600/9n1', 'fast', '9600/8n1/rts=2', '0/8n1', ''])('refuses "%s"', (text) => {
  expect(() => parseSerialcomm(text)).toThrow(/not understood. Write them like 9600\/8n1/);
});

test('counts start, parity and stop bits', () => {
  expect(['9600/8n1', '19200/7o1'].map((text) => bytesPerSecond(parseSerialcomm(text)))).toEqual([960, 1920]);
});
