import { expect, test } from 'vitest';
import { hex } from '../testing/bench';
import { shown } from '../testing/shown';

const withSum = (bytes, offset = 57) =>
  Uint8Array.of(
    ...bytes,
    bytes.reduce((sum, byte) => sum + byte, offset),
  );

// Mode, units, digits from the last, annunciators.
test.each([
  ['00 0200 72f1bd50 0b', '-1.234 V auto dc', -1.234],
  ['05 0480 ff51e7e3 36', '567.8 µA ac hold low-battery', 0.0005678],
  ['00 0200 72f1bd58 02', '1.234 V dc max', 1.234],
  ['08 5000 002fd700 03', 'OL MΩ auto', null],
  ['14 0000 a62466e3 82', '1 continuity', 1],
  ['14 0000 64a737d7 82', '0 continuity', 0],
  ['16 0000 00067600 02', '1', 1],
  ['16 0200 d7f350d7 02', '190 V', 190],
  ['19 0000 87f1b5d7 0a', '-23 °C', -23],
  ['10 0110 d7e3bd50 02', '1.250 ms', 0.00125],
])('%s is %s', (packet, ...expected) => {
  expect(shown('radioshack-22-812', withSum(hex(packet)))).toEqual(expected);
});

test.each([
  ['a wrong sum', withSum(hex('00 0200 72f1bd50 0b'), 58)],
  ['a unit that the mode lacks', withSum(hex('00 4000 72f1bd50 0b'))],
  ['an unknown mode', withSum(hex('1a 0200 72f1bd50 0b'))],
])('no reading from %s', (_, bytes) => {
  expect(shown('radioshack-22-812', bytes)).toEqual([]);
});
