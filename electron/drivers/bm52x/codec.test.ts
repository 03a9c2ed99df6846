import { expect, test } from 'vitest';
import { hex } from '../testing/bench';
import { shown } from '../testing/shown';

// Annunciators, four digits, annunciators, four digits, units, series, annunciators.
test.each([
  ['002080 b0cbe9e4 00 00000000 00002000 52525252 90', '-1.234 V auto dc hold', -1.234],
  ['001000 cbcbfdef 00 e4fdedef 00012000 52525252 10', '229.8 V ac auto', 229.8, 'frequency: 49.98 Hz', 49.98],
  [
    '002040 6d7fa8ef 48 00b0cb6d a0005000 52525252 00',
    '56.78 mA dc low-battery relative',
    0.05678,
    'secondary: 1.25 mA ac',
    0.00125,
  ],
  ['000000 00bf0700 00 00000000 00600000 52525252 10', 'OL MΩ auto', null],
  ['000000 bf6da8e9 00 e32063e3 00002000 52525252 00', '0.573 V diode', 0.573],
  ['000001 cbaf6d0f 22 afa0ef0f 00000000 52525252 00', '205 °C t1', 205, 't2: -18 °C', -18],
  ['000001 4040404e 00 00000000 00000000 52525252 00', '---- °F t1', null],
  ['002d00 b0cbe9e4 00 00000000 00002000 52525252 20', '1.234 V dc max-min recording', 1.234],
  ['000010 ee234763 00 00000000 00000000 52525252 00', '---- low-impedance', null],
  ['002000 b0cbe9e4 00 a0624f42 00002000 52525252 00', '1.234 V dc lead-error', 1.234],
])('%s is %s', (packet, ...expected) => {
  expect(shown('brymen-bm52x', hex(`${packet}000000`))).toEqual(expected);
});

test('only the BM82x reads an answer of its series', () => {
  const packet = hex('000080 a0f9edff 00 00000000 00004000 82828282 00000000');
  expect(shown('brymen-bm82x', packet)).toEqual(['-13.98 dBm', -13.98]);
  expect(shown('brymen-bm52x', packet)).toEqual([]);
});
