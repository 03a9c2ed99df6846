import { expect, test } from 'vitest';
import { shown } from '../testing/shown';

test.each([
  ['DCV-27.40 V', '-27.40 V dc', -27.4],
  ['AC  18.25mA', '18.25 mA ac', 0.01825],
  ['DCA 075.3uA', '75.3 µA dc', 0.0000753],
  ['OHM 1.803K ', '1.803 kΩ', 1803],
  ['OHM  O.L  M', 'OL MΩ', null],
  ['BEP 000.8  ', '0.8 Ω continuity', 0.8],
  ['DIO 0.642 V', '0.642 V diode', 0.642],
  ['hfe  0180  ', '180', 180],
])('%j is %s', (line, ...expected) => {
  expect(shown('voltcraft-vc96', `${line}\r\n`)).toEqual(expected);
});

test.each(['XYZ 1.803 V', 'DCV 1.803  ', 'DCV 1.8x3 V'])('no reading from %j', (line) => {
  expect(shown('voltcraft-vc96', `${line}\r\n`)).toEqual([]);
});
