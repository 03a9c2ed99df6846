import { expect, test } from 'vitest';
import { fromDigits, withoutValue } from '@shared/reading';
import { statisticsText } from './statistics-text';

const volts = fromDigits('3.300', { unit: 'V' });

test.each([
  [3.2, volts, 'measured', '3.200 V'],
  [1.8174, volts, 'measured', '1.8174 V'],
  [0.08144, volts, 'measured', '81.44 mV'],
  [2.55871, volts, 'computed', '2.559 V'],
  [4702, withoutValue('overload', { unit: 'Ω', prefix: 'M' }), 'measured', '4.702 kΩ'],
])('%d keeps its digits and gains none', (value, like, origin, text) => {
  expect(statisticsText(value, like, origin)).toBe(text);
});
