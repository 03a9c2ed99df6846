import { expect, test } from 'vitest';
import { shown } from '../testing/shown';

// Function and range, main digits, second digits, bar graph, status.
test.each([
  ['001 15007 00000 15 400500', '-15.007 V auto dc', -15.007],
  ['012 02297 00000 22 283500', '229.7 V ac hold low-battery max', 229.7],
  ['202 01502 00000 15 000500', '15.02 kΩ auto', 15020],
  ['205 00000 00000 40 100500', 'OL MΩ auto', null],
  ['510 00000 00000 00 002540', 'UL %', null],
  ['810 00543 00000 05 002500', '5.43 A ac', 5.43],
  ['900 00582 00615 00 002501', '58.2 W', 58.2, 'apparent-power: 61.5 VA', 61.5],
  ['910 00946 00500 00 002501', '0.946', 0.946, 'frequency: 50.0 Hz', 50],
])('%s is %s', (packet, ...expected) => {
  expect(shown('voltcraft-vc870', `${packet.replaceAll(' ', '')}\r\n`)).toEqual(expected);
});

test.each([
  ['an unknown function', '310 15007 00000 15 400500'],
  ['a range that the function lacks', '004 15007 00000 15 400500'],
  ['a digit above 9', '001 15:07 00000 15 400500'],
])('no reading from %s', (_, packet) => {
  expect(shown('voltcraft-vc870', `${packet.replaceAll(' ', '')}\r\n`)).toEqual([]);
});
