import { expect, test } from 'vitest';
import { shown } from '../testing/shown';

test.each([
  ['123451125', '-1.2345 V auto dc', -1.2345],
  ['123452101', '12.345 V auto dc', 12.345],
  ['230453232', '230.45 V ac dc', 230.45],
  ['2201:2401', '2.201 kΩ auto', 2201],
  ['::0<:6401', 'OL MΩ auto', null],
  [':<0::0?00', 'UL %', null],
  ['098761900', '9.876 A dc', 9.876],
  ['098760910', '9.876 A ac', 9.876],
  ['000350:00', '0.35 Ω continuity', 0.35],
  ['327683<01', '32.768 kHz auto', 32768],
  ['025033<05', '25.03 % auto', 25.03],
  ['001850604', '-18.5 °C', -18.5],
  ['120050>00', '1200.5 W', 1200.5],
])('%s is %s', (packet, ...expected) => {
  expect(shown('uni-t-ut71c', `${packet}\r\n`)).toEqual(expected);
});

test.each([
  ['a range that the function lacks', '123450125'],
  ['auto with manual', '123451123'],
  ['a blank among digits', '12:451125'],
  ['more than the display holds', '923451125'],
])('no reading from %s', (_, packet) => {
  expect(shown('uni-t-ut71c', `${packet}\r\n`)).toEqual([]);
});
