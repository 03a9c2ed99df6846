import { expect, test } from 'vitest';
import { hex } from '../testing/bench';
import { shown } from '../testing/shown';

test.each([
  ['02 1c 20 31 4a 5b 6d 78 8f 94 ae b0 c0 d0 e5', '-1.234 V auto dc', -1.234],
  ['02 12 26 3c 47 5e 67 78 8a 9f af b8 c0 d1 e2', '567.8 mA ac hold low-battery low-impedance', 0.5678],
  ['02 18 20 30 40 5e 6b 77 81 90 a0 b2 c4 d0 e0', 'OL MΩ auto', null],
  ['02 10 28 3e 4b 5e 6b 7e 8b 9d af b0 c4 d0 e0', '0.9 Ω continuity', 0.9],
  ['02 10 20 3e 4b 5d 67 78 8a 98 af b0 c0 d0 e4', '0.573 V diode', 0.573],
  ['02 10 20 3e 4b 5a 6d 78 8f 9e a4 b0 c0 d0 e0', '23 °F', 23],
  ['02 10 20 30 44 50 64 70 84 9e a1 b0 c0 d0 e0', '---- °C', null],
  ['02 14 20 30 4a 5b 6d 78 8f 94 ae b0 c8 d8 e4', '1.234 V dc peak-max', 1.234],
  ['02 14 20 30 4a 5b 6d 78 8f 94 ae b0 c0 d8 ec', '1.234 V dc recording', 1.234],
  ['02 10 20 30 4a 52 66 7e 85 92 a4 b0 c0 d0 e0', '---- lead-error', null],
])('%s is %s', (packet, ...expected) => {
  expect(shown('brymen-bm25x', hex(packet))).toEqual(expected);
});

test('segments that form no character give no reading', () => {
  expect(shown('brymen-bm25x', hex('02 1c 20 31 4a 5b 6c 78 8f 94 ae b0 c0 d0 e5'))).toEqual([]);
});
