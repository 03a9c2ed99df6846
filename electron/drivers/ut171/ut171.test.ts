import { expect, test } from 'vitest';
import { findDriver } from '../registry';
import { connectEmulated, hex } from '../testing/bench';
import { lastFlags, readAs, sentHex } from '../testing/literal';
import { shown } from '../testing/shown';

test.each([
  ['abcd0d000200010201c5039ebf40007802', '-1.2345 V', -1.2345, 'auto dc'],
  ['abcd11000288000a034a0c3c42301000003c423a02', '47.012 kΩ', 47012, 'hold'],
  ['abcd0f00022260160100004841300b00057301', '12.500 mA', 0.0125, 'ac dc min recording'],
  ['abcd0d000240420303cd8ca2432001f602', '325.10 V', 325.1, 'ac high-voltage peak-max'],
  ['abcd0d000200010a060000000031116200', 'OL MΩ', null, 'auto'],
  ['abcd0d00020001170100004040440cf800', '---- A', null, 'auto dc lead-error'],
  ['abcd0d0002000102010000c07f40009201', '---- V', null, 'auto dc'],
  ['abcd06000200011a2300', '----', null, ''],
])('%s is %s', (bytes, ...reading) => {
  expect(readAs('uni-t-ut171b', bytes)).toEqual([reading]);
});

test('reads the second display', () => {
  expect(readAs('uni-t-ut171b', 'abcd1300020101030271bdef4220018fc2753d3013e204')).toEqual([
    ['119.87 V', 119.87, 'ac auto'],
    ['0.060 kHz', 60, ''],
  ]);
});

test('the reference of a relative frequency is not the frequency', () => {
  expect(shown('uni-t-ut171b', hex('abcd13000211000f010000003f20120000484220126301'))).toEqual([
    '0.50 Hz relative',
    0.5,
    'reference: 50.00 Hz',
    50,
  ]);
});

test('names the model that answers', () => {
  const answer = hex('abcd130072165554313731430000000000010000002102');
  expect(findDriver('uni-t-ut171a').protocol.modelOf(answer)).toBe('uni-t-ut171c');
});

test('starts the readings, and stops them as it leaves', async () => {
  const bench = await connectEmulated(findDriver('uni-t-ut171b'));
  await expect.poll(() => bench.packets.length).toBeGreaterThan(0);
  await bench.connection.close();
  expect(sentHex(bench)).toEqual(['abcd04000a010f00', 'abcd04000a000e00']);
});

test('presses Hold', async () => {
  const bench = await connectEmulated(findDriver('uni-t-ut171b'));
  await bench.connection.session.set('hold', true);
  expect(sentHex(bench)).toContain('abcd0400075a6500');
  await expect.poll(() => lastFlags(bench)).toContain('hold');
});
