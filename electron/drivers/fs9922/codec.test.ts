import { expect, test } from 'vitest';
import { shown } from '../testing/shown';

test.each([
  ['-1234 1\x31\x00\x00\x80\x8c', '-1.234 V auto dc', -1.234],
  ['+0567 4\x0a\x24\x80\x40\x05', '56.7 µA ac hold low-battery max', 0.0000567],
  ['+1004 2\x20\x02\x00\x04\x0a', '10.04 nF auto', 1.004e-8],
  ['+?0:? 2\x21\x00\x10\x20\x3d', 'OL MΩ auto', null],
  ['+0004 4\x00\x00\x08\x20\x00', '0.4 Ω continuity', 0.4],
  ['+0500 4\x00\x00\x02\x00\x0d', '50.0 %', 50],
  ['-0040 0\x00\x00\x00\x02\x00', '-40 °C', -40],
  ['+0212 0\x00\x00\x00\x10\x00', '212', 212],
])('%j is %s', (packet, ...expected) => {
  expect(shown('uni-t-ut61d', `${packet}\r\n`)).toEqual(expected);
});

test('the VC-830 marks a diode test with a symbol of its own', () => {
  expect(shown('voltcraft-vc830', '+0655 1\x00\x80\x00\x00\x06\r\n')).toEqual(['0.655 V diode', 0.655]);
});

test.each([
  ['an unknown point', '-1234 3\x31\x00\x00\x80\x8c'],
  ['a reserved bit', '-1234 1\x71\x00\x00\x80\x8c'],
  ['two units', '-1234 1\x31\x00\x00\xc0\x8c'],
  ['a prefix on degrees', '+0040 0\x00\x00\x40\x02\x00'],
])('no reading from %s', (_, packet) => {
  expect(shown('uni-t-ut61d', `${packet}\r\n`)).toEqual([]);
});
