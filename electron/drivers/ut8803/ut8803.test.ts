import { expect, test } from 'vitest';
import { findDriver } from '../registry';
import { connectEmulated } from '../testing/bench';
import { lastFlags, readAs, sentHex } from '../testing/literal';

test.each([
  ['abcd120201302d3038372e3630303030303030043d', '-87.6 mV', -0.0876, 'auto dc'],
  ['abcd120200332b3233302e35303031323030300435', '230.5 V', 230.5, 'ac hold'],
  ['abcd120205312b313233340030303033303030040a', '1234 µA', 0.001234, 'dc relative'],
  ['abcd120205312b312e323334303030303030300435', '1.234 mA', 0.001234, 'auto dc'],
  ['abcd120208342b312e32323630303032313030043f', '1.226 MΩ', 1226000, 'min'],
  ['abcd120208352b30302e3030303034303030300436', 'OL MΩ', null, 'auto'],
  ['abcd12020b302b3232302e34303030303030300438', '220.4 µH', 0.0002204, 'auto'],
  ['abcd12020b302b302e323230303030303030300434', '0.220 mH', 0.00022, 'auto'],
  ['abcd120209302b20204f4c2e303030303030300449', 'OL Ω', null, 'auto continuity'],
  ['abcd12020e332b342e373030303030303030300441', '4.700 µF', 4.7e-6, 'auto'],
  ['abcd120210312b312e323030303030303030300439', '1.200 kΩ', 1200, 'auto'],
  ['abcd120210312b3132302e30303030303030300439', '120.0 Ω', 120, 'auto'],
  ['abcd12020e332b342e373030303030343030300445', '---- µF', null, 'auto'],
])('%s is %s', (bytes, ...reading) => {
  expect(readAs('uni-t-ut8803', bytes)).toEqual([reading]);
});

test('presses Hold', async () => {
  const bench = await connectEmulated(findDriver('uni-t-ut8803'));
  await bench.connection.session.set('hold', true);
  expect(sentHex(bench)).toContain('abcd04460001c2');
  await expect.poll(() => lastFlags(bench)).toContain('hold');
});
