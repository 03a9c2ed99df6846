import { expect, test } from 'vitest';
import { readingOf } from '../testing/readings';
import { E_SERIES, preferredValuesOf } from './e-series';

const nearest = (text) => preferredValuesOf(readingOf(text)).map((each) => Object.values(each).join(' '));

test('the series have their published values', () => {
  expect(E_SERIES.E6).toEqual([10, 15, 22, 33, 47, 68]);
  expect(E_SERIES.E12).toEqual([10, 12, 15, 18, 22, 27, 33, 39, 47, 56, 68, 82]);
  expect(E_SERIES.E48.slice(-4)).toEqual([825, 866, 909, 953]);
  expect(E_SERIES.E96.slice(64, 69)).toEqual([464, 475, 487, 499, 511]);
  expect(E_SERIES.E192.slice(184, 187)).toEqual([909, 920, 931]);
});

test('each series has its nearest value', () => {
  expect(nearest('0.5008 kΩ')).toEqual([
    'E6 470 Ω +6.55 %',
    'E12 470 Ω +6.55 %',
    'E24 510 Ω -1.80 %',
    'E48 511 Ω -2.00 %',
    'E96 499 Ω +0.36 %',
    'E192 499 Ω +0.36 %',
  ]);
});

test.each([
  ['989.1 µF', 'E12 1.0 mF -1.09 %'],
  ['100.00 nF', 'E12 100 nF 0.00 %'],
  ['4.812 µF', 'E12 4.7 µF +2.38 %'],
  ['5.9 µH', 'E12 5.6 µH +5 %'],
])('%s is %s', (shown, expected) => expect(nearest(shown)[1]).toBe(expected));

test.each(['OL µF', '0.0 pF', '-0.2 pF', '4.7 Ω relative'])('%s has none', (shown) =>
  expect(nearest(shown)).toEqual([]),
);
