import { expect, test } from 'vitest';
import { findDriver } from '../registry';
import { connectEmulated } from '../testing/bench';
import { lastFlags, readAs, sentHex } from '../testing/literal';

test.each([
  ['23f0 0400 7b13', '4.987 V', 4.987, 'auto dc'],
  ['19f0 0200 6c83', '-87.6 mV', -0.0876, 'dc relative'],
  ['d1f0 2100 ef0d', '356.7 µA', 0.0003567, 'ac hold max'],
  ['4af1 0c00 9c08', '22.04 nF', 2.204e-8, 'auto low-battery'],
  ['37f1 0400 0000', 'OL MΩ', null, 'auto'],
  ['20f2 0000 0480', '-4 °C', -4, ''],
  ['a3f2 0000 0302', '0.515 V', 0.515, 'diode'],
  ['60f3 0000 0200', '----', null, ''],
])('%s is %s', (bytes, ...reading) => {
  expect(readAs('owon-b35t+', bytes)).toEqual([reading]);
});

test.each([
  ['kilovolts', '2bf0 0400 7b13'],
  ['no marker', '2300 0400 7b13'],
  ['more counts than any model has', '23f0 0400 007f'],
  ['the count that stands for no reading', '23f0 0400 ff6f'],
])('gives nothing for %s', (_, bytes) => {
  expect(readAs('owon-b35t+', bytes)).toEqual([]);
});

test('finds its footing from any byte, even where the count looks like the marker', () => {
  const stream = '2af10400f101'.repeat(3);
  for (let cut = 2; cut < 12; cut += 2) {
    expect(readAs('owon-b35t+', stream.slice(cut))).toEqual(Array(2).fill(['4.97 kΩ', 4970, 'auto']));
  }
});

test('presses Hold', async () => {
  const bench = await connectEmulated(findDriver('owon-b35t+'));
  await bench.connection.session.set('hold', true);
  expect(sentHex(bench)).toContain('0301');
  await expect.poll(() => lastFlags(bench)).toContain('hold');
});
