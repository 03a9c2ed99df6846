import { expect, test } from 'vitest';
import { findDriver } from '../registry';
import { connectEmulated, hex } from '../testing/bench';
import { lastFlags, readAs, sentHex } from '../testing/literal';

test.each([
  ['1b847041085c7d7f66fa3a', '-12.34 V', -12.34, 'auto dc'],
  ['1b847051084c6d6f6e2a32', '123.4 mA', 0.1234, 'ac auto hold'],
  ['1b84705142ba337166a03a', 'OL MΩ', null, 'auto'],
  ['1b8472f32f2ee9d666aa', '230.5 V', 230.5, 'ac hold'],
  ['1b8471153c2bd9fa66a9', '4.700 kΩ', 4700, ''],
  ['1b8470b58ca2177666aa3b', '----', null, 'auto'],
  ['1b847055a221d77566aa3b', '----', null, ''],
])('%s is %s', (bytes, ...reading) => {
  expect(readAs('aneng-an9002', bytes)).toEqual([reading]);
});

test('reads both displays of the desk model', () => {
  expect(readAs('zoyi-zt-5566se', '1b847751f22ac99aa16d755f5fa63314201aaa')).toEqual([
    ['1.2345 V', 1.2345, 'auto dc'],
    ['50.00 Hz', 50, ''],
  ]);
});

test.each([
  ['a full bar graph', '1b847751b2c132716645d4072d96cceb2fea45', '19.588 V', 19.588, 'auto dc'],
  ['the time of day', '1b847755a2c13271666d757de8b83314201a2a', '----', null, ''],
])('the desk model with %s', (_, bytes, ...reading) => {
  expect(readAs('zoyi-zt-5566se', bytes)).toEqual([reading]);
});

test.each([
  ['segments that form no digit', '1b847041085c7d7c66fa3a'],
  ['two points', '1b847041185c7d7f66fa3a'],
  ['two units', '1b847041085c7d7f66f83a'],
  ['a gap between digits', '1b847051a8517d7f66fa3a'],
])('gives nothing for %s', (_, bytes) => {
  expect(readAs('aneng-an9002', bytes)).toEqual([]);
});

test('names the model by its layout', () => {
  const { modelOf } = findDriver('aneng-an9002').protocol;
  expect(['1b8470', '1b8471', '1b8472', '1b8477'].map((start) => modelOf(hex(start)))).toEqual([
    'aneng-an9002',
    'zoyi-zt-5b',
    'zoyi-zt-5bq',
    'zoyi-zt-5566se',
  ]);
});

test('presses Hold', async () => {
  const bench = await connectEmulated(findDriver('zoyi-zt-5b'));
  await bench.connection.session.set('hold', true);
  expect(sentHex(bench)).toContain('eaec70e1a2c132716485');
  await expect.poll(() => lastFlags(bench)).toContain('hold');
});
