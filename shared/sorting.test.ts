import { expect, test } from 'vitest';
import { histogram, judge, matchSets, readSortingRule, tally } from './sorting';
import { readingOf } from './testing/readings';

const rule = (nominal, unit, ...tolerances) => readSortingRule({ nominal, unit, tolerances });
const capacitors = rule('100n', 'F', '10', '±1 %', '5');

test.each([
  ['5', '±5 %', 9.5e-12, 1.05e-11],
  ['+/-0,5%', '±0.5 %', 9.95e-12, 1.005e-11],
  ['-20/+80 %', '−20 %/+80 %', 8e-12, 1.8e-11],
  ['+80% -20%', '−20 %/+80 %', 8e-12, 1.8e-11],
  ['0.25 pF', '±250 fF', 9.75e-12, 1.025e-11],
])('reads the tolerance %s', (typed, label, low, high) => {
  expect(rule('10p', 'F', typed).bins).toEqual([{ number: 1, label, low, high }]);
});

test.each(['0', '5/10', '-1/2/3', '-1/+1p'])('refuses the tolerance %s', (typed) => {
  expect(() => rule('10p', 'F', typed)).toThrow('is not a tolerance');
});

test.each([
  ['100.31 nF', 1, 0.31],
  ['101.00 nF', 1, 1],
  ['101.01 nF', 2, 1.01],
  ['95.00 nF', 2, -5],
  ['0.1100 µF', 3, 10],
  ['89.99 nF', undefined, -10.01],
  ['OL mF', undefined, undefined],
])('%s goes into bin %s', (text, bin, deviationPercent) => {
  const verdict = judge(readingOf(text), capacitors);
  expect([verdict.bin?.number, verdict.deviationPercent]).toEqual([bin, deviationPercent]);
});

test('a negative nominal value has its bins the right way round', () => {
  expect(rule('-12', 'V', '5').bins[0]).toMatchObject({ low: -12.6, high: -11.4 });
});

test('counts only readings of the right unit', () => {
  const texts = ['100.0 nF', '104.0 nF', '96.0 nF', '80.0 nF', 'OL mF', '100.0 Ω', '---- nF'];
  const measurements = texts.map((text) => readingOf(text));
  expect(tally(measurements, capacitors)).toEqual({ binCounts: [1, 2, 0], low: 1, high: 1, passed: 3, total: 5 });
});

test('the histogram agrees with the verdicts at the bounds, and keeps outliers', () => {
  const bars = histogram([1e-9, 89.99e-9, 90e-9, 100.5e-9, 110e-9, 110.01e-9, 1], capacitors);
  expect(bars.filter(({ count }) => count).map(({ low, passes }) => [low, passes])).toEqual([
    [85e-9, false],
    [89e-9, false],
    [90e-9, true],
    [100e-9, true],
    [109e-9, true],
    [110e-9, false],
    [114e-9, false],
  ]);
});

test('matches the closest parts first, and uses each once', () => {
  const parts = [100, 99, 104, 101, 100.2, 90, 104.1].map((value) => ({ value }));
  const values = (sets) => sets.map((set) => set.parts.map(({ value }) => value).join());
  expect(values(matchSets(parts, 2, 10))).toEqual(['104,104.1', '100,100.2', '99,101']);
  expect(values(matchSets(parts, 4, 10))).toEqual(['99,100,100.2,101']);
  expect(matchSets(parts, 4, 10)[0].spreadPercent).toBe(2);
});
