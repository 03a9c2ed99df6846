import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeFunction, fromCounts, fromDigits, fromNumber, functionOf, withoutValue } from './reading';
import { formatQuantity, PREFIX_EXPONENTS, splitUnit } from './units';

test.each([
  ['081.44', 'm', 'V', 0.08144, '81.44 mV'],
  ['00.076', 'n', 'F', 7.6e-11, '0.076 nF'],
  ['0578.6', 'µ', 'A', 0.0005786, '578.6 µA'],
  ['+1.100', 'M', 'Ω', 1_100_000, '1.100 MΩ'],
  ['-0.000', '', 'V', 0, '-0.000 V'],
  ['.5', '', '', 0.5, '0.5'],
])('%s %s%s', (digits, prefix, unit, value, display) => {
  expect(fromDigits(digits, { prefix, unit })).toMatchObject({ value, display });
});

test.each(['', '-', '.', '1.2.3', '1e3', '1 2', 'OL'])('"%s" is no number', (digits) => {
  expect(fromDigits(digits, { unit: 'V' })).toBeUndefined();
});

test('a value is exactly the decimal number shown, and its display keeps every digit', () => {
  const prefixes = fc.constantFrom(...Object.keys(PREFIX_EXPONENTS));
  fc.assert(
    fc.property(fc.integer({ min: -99_999_999, max: 99_999_999 }), fc.nat(9), prefixes, (counts, decimals, prefix) => {
      const { value, display } = fromCounts(counts, { unit: 'V', prefix, decimals });
      const [digits] = display.split(' ');
      expect(value).toBe(Number(`${digits}e${PREFIX_EXPONENTS[prefix]}`));
      expect(digits).toMatch(new RegExp(`^-?(0|[1-9]\\d*)${decimals ? `\\.\\d{${decimals}}` : ''}$`));
      expect(Number(digits.replace('.', ''))).toBe(counts);
    }),
    { numRuns: 2000 },
  );
});

test('a float is rounded to the digits shown', () => {
  expect(fromNumber(Math.fround(239.22), { unit: 'V', decimals: 2 })).toMatchObject({
    value: 239.22,
    display: '239.22 V',
  });
});

test('an overload has no value', () => {
  expect(withoutValue('negative-overload', { unit: 'V', prefix: 'm' })).toMatchObject({
    value: null,
    display: '-OL mV',
  });
});

test('a function ignores range and hold, but not coupling', () => {
  const of = (prefix, ...flags) => functionOf(fromCounts(1, { unit: 'V', prefix, flags }));
  expect(of('m', 'dc', 'auto')).toBe(of('', 'dc', 'hold'));
  expect(of('', 'dc')).not.toBe(of('', 'ac'));
  expect(describeFunction({ quantity: 'voltage', flags: ['dc', 'ac', 'peak-max'] })).toBe('Voltage AC+DC, peak max');
});

test.each([
  [4700, 'Ω', 4, '4.700 kΩ'],
  [999.996, 'V', 5, '1.0000 kV'],
  [-0.000_012, 'A', 2, '-12 µA'],
  [0.12, 'V', 2, '120 mV'],
  [1234.5, '°C', 5, '1234.5 °C'],
  [NaN, 'V', 5, '—'],
])('%d %s to %d digits is %s', (value, unit, digits, text) => {
  expect(formatQuantity(value, unit, digits)).toBe(text);
});

test('a formatted quantity reads back as the rounded value', () => {
  fc.assert(
    fc.property(fc.double({ min: 1e-14, max: 1e14, noNaN: true }), fc.integer({ min: 1, max: 9 }), (value, digits) => {
      const [number, symbol] = formatQuantity(value, 'V', digits).split(' ');
      expect(Number(`${number}e${PREFIX_EXPONENTS[splitUnit(symbol).prefix]}`)).toBe(Number(value.toPrecision(digits)));
    }),
    { numRuns: 2000 },
  );
});
