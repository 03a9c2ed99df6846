import { expect, test } from 'vitest';
import { decodeAll } from '../decode';
import { findDriver } from '../registry';
import { hex } from '../testing/bench';
import { shown } from '../testing/shown';
import { steppedCapacitor } from './demo';

const packet = (body) => hex(`000d ${body} 0d0a`);
const read = (body) => shown('deree-de5000', packet(body));

// prettier-ignore
test.each([
  ['00 58 00 0227035200 01007b0400', ['99.87 nF series', 9.987e-8, 'secondary: 0.0123 series', 0.0123, 'test-frequency: 1 kHz', 1000]],
  ['81 98 00 0127e72b00 0201a00180', ['10.215 µH hold parallel', 0.000010215, 'secondary: 41.6 hold parallel', 41.6, 'test-frequency: 100 kHz', 100000]],
  ['60 38 00 02089c6300 04fcf07180', ['2.204 mF auto-lcr auto-model series', 0.002204, 'secondary: -78.4 ° series', -78.4, 'test-frequency: 120 Hz', 120]],
  ['00 10 00 02124a5900 0300150a00', ['468.2 µF series', 0.0004682, 'secondary: 0.21 Ω series', 0.21, 'test-frequency: 100 Hz', 100]],
  ['80 b8 00 0447a60b00 004e200081', ['18.342 Ω dc', 18.342, 'test-frequency: 0 Hz', 0]],
  ['00 78 00 034e201ac3 004e200081', ['OL MΩ series', null, 'test-frequency: 10 kHz', 10000]],
  ['00 78 00 034e201a00 004e200081', ['OL MΩ series', null, 'test-frequency: 10 kHz', 10000]],
  ['00 58 00 0100000022 02000000a2', ['---- H series', null, 'secondary: ---- series', null, 'test-frequency: 1 kHz', 1000]],
  ['04 58 00 0227885200 00fff36900', ['101.20 nF series', 1.012e-7, 'secondary: -1.3 % relative series', -1.3, 'test-frequency: 1 kHz', 1000]],
  ['06 58 00 0227885200 004e200081', ['101.20 nF reference series', 1.012e-7, 'test-frequency: 1 kHz', 1000]],
  ['10 58 07 0200000007 0027885200', ['---- F pass series sorting tolerance-5%', null, 'secondary: 101.20 nF series sorting', 1.012e-7, 'test-frequency: 1 kHz', 1000]],
  ['10 58 0a 0227105200 0027885200', ['---- nF series sorting tolerance-80/20%', null, 'test-frequency: 1 kHz', 1000]],
  ['08 58 00 000000000a 0000000001', ['---- calibration series short', null, 'test-frequency: 1 kHz', 1000]],
  ['08 58 00 00001e0000 0000000001', ['---- calibration series', null, 'test-frequency: 1 kHz', 1000]],
])('%s', (body, expected) => expect(read(body)).toEqual(expected));

test.each([
  ['0100010400', 'dissipation-factor'],
  ['0200010400', 'quality-factor'],
  ['0300010a00', 'resistance'],
  ['0400017100', 'phase'],
  ['0000016900', 'deviation'],
])('the small display %s is a %s', (field, quantity) => {
  const [, secondary] = decodeAll(findDriver('uni-t-ut612').protocol, packet(`04 58 00 0227035200 ${field}`));
  expect(secondary.quantity).toBe(quantity);
});

test.each([
  ['a seventh frequency', '00 d8 00 0227035200 01007b0400'],
  ['a capacitance in henries', '00 58 00 0227033a00 01007b0400'],
  ['a D in ohms', '00 58 00 0227035200 01007b0c00'],
  ['a number of nothing', '00 58 00 0027030200 01007b0400'],
  ['an unknown unit', '00 58 00 0227032200 01007b0400'],
  ['an unknown status', '00 58 00 0227035205 01007b0400'],
  ['more counts than the display has', '00 58 00 0267035200 01007b0400'],
  ['a lost byte', '00 58 00 02275200 01007b0400'],
])('%s is no packet', (_, body) => expect(read(body)).toEqual([]));

test('the demo capacitor steps through the frequencies', () => {
  expect([0, 6, 12].map(steppedCapacitor)).toEqual([
    '4.812 µF series | 0.0193 _ d | 100 Hz',
    '4.682 µF series | 0.0304 _ d | 1 kHz',
    '4.430 µF series | 1.1870 _ d | 100 kHz',
  ]);
});
