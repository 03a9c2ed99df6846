import { expect, test } from 'vitest';
import { hex } from '../testing/bench';
import { shown } from '../testing/shown';

test.each([
  ['44 02 02 70 72 01 37 21 03 10 00 00 00000000 10 00', '-1.234 V auto dc', -1.234],
  ['40 32 10 27 73 02 31 77 13 00 01 00 00000080 0a 00', '567.8 µA ac hold low-battery max relative', 0.0005678],
  ['40 02 00 00 53 73 04 00 40 40 00 00 00000000 10 00', 'OL MΩ auto', null],
  ['40 02 00 30 72 41 37 21 03 02 02 00 00000000 10 00', '12.34 µF auto', 0.00001234],
])('%s is %s', (packet, ...expected) => {
  expect(shown('mastech-ms8250d', hex(packet))).toEqual(expected);
});

test.each([
  ['no RS232 symbol', '44 00 02 70 72 01 37 21 03 10 00 00 00000000 10 00'],
  ['no unit', '44 02 02 70 72 01 37 21 03 00 00 00 00000000 10 00'],
  ['segments that form no digit', '44 02 02 70 72 01 36 21 03 10 00 00 00000000 10 00'],
])('no reading from %s', (_, packet) => {
  expect(shown('mastech-ms8250d', hex(packet))).toEqual([]);
});
