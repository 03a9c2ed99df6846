import { expect, test } from 'vitest';
import { shown } from '../testing/shown';

const read = (packet) => shown('meterman-38xr', `${packet.replaceAll(' ', '')}\r\n`);

// Function, digits, bar graph, range, coupling, extremes, ranging, options.
test.each([
  ['0C 1234 05 2 0 0 A 1', '-12.34 V auto dc', -12.34],
  ['0C 3506 0E 0 0 2 0 2', '350.6 mV ac dc max', 0.3506],
  ['0E 3580 0E 1 1 B 0 0', '35.80 mA ac min', 0.0358],
  ['08 8205 21 2 0 0 A 0', '820.5 kΩ auto', 820500],
  ['08 B0DD 28 0 0 0 A 0', 'OL MΩ auto', null],
  ['08 0006 00 5 0 0 0 8', '0.6 Ω continuity', 0.6],
  ['0F 2503 2A 0 0 0 B 0', '25.03 %', 25.03],
  ['10 1398 2A 1 0 0 0 5', '-13.98 dBm ac', -13.98],
  ['09 2200 2A 0 0 0 0 0', '2.200 mH', 0.0022],
  ['03 5000 14 1 0 0 0 0', '----', null],
  ['0C BAAB 2A 1 0 0 0 0', '---- V dc lead-error', null],
])('%s is %s', (packet, ...expected) => {
  expect(read(packet)).toEqual(expected);
});

test.each([
  ['the logic probe', '0D 1234 05 2 0 0 A 1'],
  ['a range that the function lacks', '0A 1234 05 2 0 0 A 1'],
  ['a letter among digits', '0C 12A4 05 2 0 0 A 1'],
])('no reading from %s', (_, packet) => {
  expect(read(packet)).toEqual([]);
});
