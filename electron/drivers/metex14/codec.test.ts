import { expect, test } from 'vitest';
import { shown } from '../testing/shown';

test.each([
  ['DC -01.25   V', '-1.25 V dc', -1.25],
  ['DC - 1.25  mA', '-1.25 mA dc', -0.00125],
  ['AC 1.9999 V  ', '1.9999 V ac', 1.9999],
  ['OH  4.698kOhm', '4.698 kΩ', 4698],
  ['OH   .OL MOhm', 'OL MΩ', null],
  ['DC - O.L    A', '-OL A dc', null],
  ['DI  0612   mV', '612 mV diode', 0.612],
  ['    0612   mV', '612 mV diode', 0.612],
  ['CA  0470   pF', '470 pF', 4.7e-10],
  ['FR  1.843 MHz', '1.843 MHz', 1843000],
  ['TE  0072    F', '72 °F', 72],
  ['CO  0.950    ', '0.950', 0.95],
  ['LO   Hi      ', '1', 1],
  ['LO  FLOAT    ', '----', null],
])('%j is %s', (line, ...expected) => {
  expect(shown('metex-m3640d', `${line}\r`)).toEqual(expected);
});

test.each([
  'DC  1.2.3   V',
  'DC  1 234   V',
  'DC --1.23   V',
  'OH  1.234   V',
  'DC  1.234  xV',
  'DC  1.234    ',
  'ok T:200 B:60',
])('no reading from %j', (line) => expect(shown('metex-m3640d', `${line}\r`)).toEqual([]));

test('four displays keep their places when one is empty', () => {
  // prettier-ignore
  expect(shown('metex-m3860m', 'AC  230.1   V\rFR  0.050 KHz\r             \rMX  231.0   V\r')).toEqual([
    '230.1 V ac', 230.1, 'secondary: 0.050 kHz', 50, 'fourth: 231.0 V max', 231,
  ]);
});
