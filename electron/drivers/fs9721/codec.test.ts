import { expect, test } from 'vitest';
import { hex } from '../testing/bench';
import { shown } from '../testing/shown';

test.each([
  ['voltcraft-vc820', '17 28 35 4d 5b 61 7f 82 97 a0 b0 c0 d4 e0', '-1.234 V auto dc', -1.234],
  ['voltcraft-vc820', '19 23 3e 47 5e 61 75 8f 9f a8 b0 c3 d9 e0', '567.8 µA ac hold low-battery relative', 0.0005678],
  ['voltcraft-vc820', '13 20 30 47 5d 6e 78 80 90 a0 b2 c4 d0 e0', 'OL MΩ auto', null],
  ['voltcraft-vc820', '11 27 3d 4f 5e 60 75 83 9f a1 b0 c0 d4 e0', '0.619 V diode', 0.619],
  ['voltcraft-vc840', '11 27 3d 47 5d 65 7b 81 9f a0 b0 c0 d0 e1', '23 °C', 23],
  ['uni-t-ut60e', '11 27 3d 47 5d 65 7b 81 9f a0 b0 c0 d4 e1', '23 °C', 23],
  ['va-va18b', '11 27 3d 47 5d 65 7b 81 9f a0 b0 c0 d0 e2', '23 °C', 23],
  ['pce-pce-dm32', '11 27 3d 47 5d 65 7b 81 9f a0 b0 c0 d0 e2', '23 °F', 23],
  ['tekpower-tp4000ZC', '11 27 3d 47 5d 65 7b 81 9f a0 b0 c0 d0 e4', '23 °C', 23],
  ['va-va40b', '15 20 35 4d 5b 61 7f 82 97 a0 b0 c0 d4 e8', '1.234 V dc min', 1.234],
])('%s shows %s as %s', (driver, packet, ...expected) => {
  expect(shown(driver, hex(packet))).toEqual(expected);
});

test.each([
  ['segments that form no digit', '17 28 35 4d 5a 61 7f 82 97 a0 b0 c0 d4 e0'],
  ['a gap between digits', '17 28 35 48 50 61 7f 82 97 a0 b0 c0 d4 e0'],
  ['two points', '17 28 35 4d 5b 69 7f 82 97 a0 b0 c0 d4 e0'],
  ['two prefixes', '17 28 35 4d 5b 61 7f 82 97 a2 b8 c0 d4 e0'],
  ['two units', '17 28 35 4d 5b 61 7f 82 97 a0 b0 c0 dc e0'],
  ['no RS232 symbol', '16 28 35 4d 5b 61 7f 82 97 a0 b0 c0 d4 e0'],
  ['a byte out of order', '17 28 35 4d 5b 61 7f 82 97 a0 c0 c0 d4 e0'],
])('no reading from %s', (_, packet) => {
  expect(shown('voltcraft-vc820', hex(packet))).toEqual([]);
});
