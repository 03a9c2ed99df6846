import { expect, test } from 'vitest';
import { hex } from '../testing/bench';
import { shown } from '../testing/shown';

const read = (packet) => shown('digitech-qm1578', hex(`d5f0000a ${packet} 0d`));

// Function, digits from the last, decimals, unit, prefix, flags.
test.each([
  ['02 04030201 03 01 00 8050', '-1.234 V auto dc', -1.234],
  ['0d 04000002 02 02 05 4084', '20.04 mA ac hold max', 0.02004],
  ['02 06050400 01 01 06 006c', '45.6 mV average dc relative', 0.0456],
  ['01 05070303 01 01 00 2089', '337.5 V ac low-impedance peak-min', 337.5],
  ['04 0b0a000b 02 03 02 0010', 'OL MΩ auto', null],
  ['05 0f0f0f0f 02 05 03 0010', '---- nF auto', null],
  ['06 03020f0f 00 08 00 0000', '23 °C', 23],
  ['10 03030300 01 10 00 0000', '33.3 %', 33.3],
])('%s is %s', (packet, ...expected) => {
  expect(read(packet)).toEqual(expected);
});

test.each([
  ['a unit that the function lacks', '02 04030201 03 03 00 8050'],
  ['an unknown prefix', '02 04030201 03 01 07 8050'],
  ['a gap between digits', '02 040f0201 03 01 00 8050'],
])('no reading from %s', (_, packet) => {
  expect(read(packet)).toEqual([]);
});
