import { expect, test } from 'vitest';
import { hex } from '../testing/bench';
import { shown } from '../testing/shown';

const END = '86868686 00000000';

// Annunciators, six digits, annunciators, four digits, units.
test.each([
  ['001180 a0dbf8e47c7f 00 00000000 0000', '-1.23456 V auto dc', -1.23456],
  ['000101 daf8bea1a801 00 7cbebfda 0400', '230.17 V ac auto', 230.17, 'frequency: 50.02 Hz', 50.02],
  ['001000 a0dabfbebe00 88 7cbebfbe 8004', '12.000 mA dc low-battery', 0.012, 'secondary: 50.00 %', 50],
  ['000100 00be17000000 00 00000000 0030', 'OL MΩ auto', null],
  ['000100 0001be160000 00 00000000 0050', 'OL kΩ auto', null],
  ['000000 be7fbedaa001 00 f22072f2 0000', '0.6021 V diode', 0.6021],
  ['000080 bea0f8fdfe00 00 00000000 0006', '-13.98 dBm', -13.98],
  ['000000 00007ebebe00 00 00000000 0016', '600 Ω dbm-reference', 600],
  ['000002 bebedaa0a91e 50 bea0fedb 0000', '21.7 °C t1', 21.7, 't2: -18.2 °C', -18.2],
  ['00f200 a0dbf8e47c01 00 00000000 0000', '1.2345 V dc recording', 1.2345],
])('%s is %s', (packet, ...expected) => {
  expect(shown('brymen-bm86x', hex(packet + END))).toEqual(expected);
});

test('an answer of another series gives no reading', () => {
  expect(shown('brymen-bm86x', hex('001180 a0dbf8e47c7f 00 00000000 0000 82828282 00000000'))).toEqual([]);
});
