import { expect, test } from 'vitest';
import { hex } from '../testing/bench';
import { shown } from '../testing/shown';

test.each([
  ['1e 21 3a 4b 5d 68 7f 84 9e a0 b0 c0 d2 e0 f1', '-1.234 V auto dc', -1.234],
  ['19 2c 37 4e 57 68 7a 8f 9f a0 b1 c8 d1 e0 f8', '567.8 mA ac hold max', 0.5678],
  ['1c 20 30 4e 5b 67 71 80 90 a0 b4 c2 d0 e0 f0', 'OL MΩ auto', null],
  ['18 2e 3b 4e 5b 6a 7d 8c 9f a0 b0 c0 d8 e2 f0', '29 °C low-battery', 29],
])('%s is %s', (packet, ...expected) => {
  expect(shown('peaktech-3415', hex(packet))).toEqual(expected);
});

test('segments that form no digit give no reading', () => {
  expect(shown('peaktech-3415', hex('1e 21 3a 4b 5c 68 7f 84 9e a0 b0 c0 d2 e0 f1'))).toEqual([]);
});
