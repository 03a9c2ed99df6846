import { expect, test } from 'vitest';
import { shown } from '../testing/shown';

const TIME = '7;00000000';

test.each([
  [`03=>57<5>60${TIME}0001`, '1234.5 rpm', 1234.5],
  [`07=7?703?00${TIME}0611`, '6789 rpm hold low-battery max', 6789],
  [`05>65000000${TIME}0002`, '42', 42],
  [`0000;7;0000${TIME}0001`, 'OL rpm', null],
])('%s is %s', (packet, ...expected) => {
  expect(shown('uni-t-ut372', `${packet}\r\n`)).toEqual(expected);
});

test.each([
  ['the set-up menu', `05>65000000${TIME}0000`],
  ['segments that form no digit', `05>64000000${TIME}0001`],
])('no reading from %s', (_, packet) => {
  expect(shown('uni-t-ut372', `${packet}\r\n`)).toEqual([]);
});
