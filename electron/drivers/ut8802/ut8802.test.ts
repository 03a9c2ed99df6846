import { expect, test } from 'vitest';
import { readAs } from '../testing/literal';

test.each([
  ['ac04452301330450', '12.345 V', 12.345, 'dc'],
  ['ac01658700328c57', '-87.65 mV', -0.08765, 'dc relative'],
  ['ac0c052300311627', '230.5 V', 230.5, 'ac hold max'],
  ['ac0e002001340413', '1.2000 mA', 0.0012, 'dc'],
  ['ac1f123401324408', 'OL MΩ', null, ''],
  ['ac1bc00a00330448', 'OL kΩ', null, ''],
  ['ac04452302332471', 'OL V', null, 'dc'],
  ['ac1b45a10a33046e', '0.145 kΩ', 145, ''],
  ['ac2830470032007d', '47.30 µF', 4.73e-5, 'auto'],
])('%s is %s', (bytes, ...reading) => {
  expect(readAs('uni-t-ut8802', bytes)).toEqual([reading]);
});

test('gives no value for a wrong sum, a digit that is none, or the error bit', () => {
  expect(readAs('uni-t-ut8802', 'ac04462301330450')).toEqual([]);
  expect(readAs('uni-t-ut8802', 'ac044e2301330459')).toEqual([]);
  expect(readAs('uni-t-ut8802', 'ac044523013304d0')).toEqual([['---- V', null, 'dc']]);
});
