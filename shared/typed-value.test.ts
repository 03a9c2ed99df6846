import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatTypedValue, parseTypedValue } from './typed-value';

test.each([
  ['4k7', 4700, undefined],
  ['4K7', 4700, undefined],
  ['4,7 µF', 4.7e-6, 'F'],
  ['4.7\u03bcF', 4.7e-6, 'F'],
  ['4.7uf', 4.7e-6, 'F'],
  ['2u2F', 2.2e-6, 'F'],
  ['100n', 1e-7, undefined],
  ['100NF', 1e-7, 'F'],
  ['n47', 4.7e-10, undefined],
  ['4R7', 4.7, 'Ω'],
  ['R47', 0.47, 'Ω'],
  ['470R', 470, 'Ω'],
  ['3V3', 3.3, 'V'],
  ['1M', 1e6, undefined],
  ['1m', 0.001, undefined],
  ['1meg', 1e6, undefined],
  ['10\u00a0k\u2126', 10_000, 'Ω'],
  ['4.7 kOhm', 4700, 'Ω'],
  [' −5 V ', -5, 'V'],
  ['0,100', 0.1, undefined],
  ['.5', 0.5, undefined],
  ['1e-3 A', 0.001, 'A'],
  ['2500 mAh', 2.5, 'Ah'],
  ['32.768kHz', 32_768, 'Hz'],
  ['1 F', 1, 'F'],
  ['85 C', 85, '°C'],
  ['10 mS', 0.01, 'S'],
  ['10 ms', 0.01, 's'],
])('reads %s', (text, value, unit) => expect(parseTypedValue(text)).toEqual({ value, unit }));

test.each([
  ['', 'is not a value'],
  ['k', 'is not a value'],
  ['4k7k', 'is not a value'],
  ['1.2.3', 'is not a value'],
  ['1 000', 'is not a value'],
  ['4.7 parsec', 'is not a value'],
  ['1'.repeat(41), 'is not a value'],
  ['4,700', 'Write 4.700 or 4700'],
  ['100MA', 'm for milli and M for mega'],
  ['1e999', 'too large'],
])('refuses "%s"', (text, message) => expect(() => parseTypedValue(text)).toThrow(message));

test('knows the unit that is expected', () => {
  expect(() => parseTypedValue('4R7', 'F')).toThrow('"4R7" is in Ω. Give a value in F.');
  expect(parseTypedValue('300 K', 'K').value).toBe(300);
  expect(parseTypedValue('300 K', 'Ω').value).toBe(300_000);
});

test('writes values without trailing zeros, and reads them back', () => {
  expect([formatTypedValue(4700, 'Ω'), formatTypedValue(100, 'V'), formatTypedValue(0, '')]).toEqual([
    '4.7 kΩ',
    '100 V',
    '0',
  ]);
  fc.assert(
    fc.property(fc.integer({ min: -99_999, max: 99_999 }), fc.integer({ min: -15, max: 5 }), (counts, exponent) => {
      const value = Number(`${counts}e${exponent}`);
      for (const unit of ['Ω', '°C']) expect(parseTypedValue(formatTypedValue(value, unit), unit).value).toBe(value);
    }),
  );
});
