import { expect, test } from 'vitest';
import { shown } from '../testing/shown';

test.each([
  ['+1.0187', '1.0187', 1.0187],
  ['-029.99', '-29.99', -29.99],
  ['  230.4', '230.4', 230.4],
  ['OVERRNG', 'OL', null],
])('%j is %s', (line, ...expected) => {
  expect(shown('bbcgm-2010', `${line}\r\n`)).toEqual(expected);
});

test.each(['ok T: 200.00', '3000020', '1.0187', '+1.01.7'])('no reading from the line %j', (line) => {
  expect(shown('bbcgm-2010', `${line}\r\n`)).toEqual([]);
});

test('a line after noise or after a foreign line is read', () => {
  expect(shown('bbcgm-2010', '\x00\xff+1.0187\r\nstart 200.00\r\n+1.0188\r\n')).toEqual([
    '1.0187',
    1.0187,
    '1.0188',
    1.0188,
  ]);
});
