import { beforeEach, expect, test } from 'vitest';
import { Sweep } from './sweep';
import { lcrReading } from './testing/readings';

let sweep;
const once = (main, hertz, second = '') => sweep.add(lcrReading(main, second, hertz));
const steadily = (...reading) => [1, 2].forEach(() => once(...reading));
const rows = () => sweep.readings.map(({ hertz, main }) => `${hertz} ${main.display}`);
const BOTH = ['100 10.400 µF', '1000 10.000 µF'];

beforeEach(() => {
  sweep = new Sweep();
  steadily('10.400 µF series', 100);
  once('---- F series', 1000);
  steadily('10.000 µF series', 1000, 'D 0.5000');
});

test('keeps the latest reading of each frequency, in order', () => {
  once('10.300 µF series', 120);
  once('10.010 µF series', 1000);
  expect(rows()).toEqual(['100 10.400 µF', '120 10.300 µF', '1000 10.010 µF']);
});

test('a new frequency may take a while to settle', () => {
  once('3.000 µF series', 10_000);
  steadily('9.000 µF series', 10_000);
  expect(rows()).toEqual([...BOTH, '10000 9.000 µF']);
});

test('single odd readings, differences and an overload at a new frequency change nothing', () => {
  once('3.000 µF series', 1000);
  once('OL µF series', 1000);
  steadily('0.002 µF series relative', 1000);
  steadily('OL µF series', 100_000);
  steadily('10.400 µF series', 100);
  expect(rows()).toEqual(BOTH);
});

test('the other model, and an inductive reading at a high frequency, are still the same part', () => {
  steadily('8.000 µF parallel', 1000, 'D 0.5000');
  steadily('0.512 µH series', 100_000);
  expect(rows()).toEqual(['100 10.400 µF', '1000 8.000 µF', '100000 0.512 µH']);
});

test.each([
  ['10.500 µF series', 'D 0.5000'],
  ['10.000 µF parallel', 'D 0.5000'],
  ['4.700 kΩ series', ''],
])('starts again with another part: %s', (main, second) => {
  steadily(main, 1000, second);
  expect(rows()).toEqual([`1000 ${main.replace(/ \w+$/, '')}`]);
});

test.each([
  ['an overload', () => steadily('OL µF series', 1000)],
  ['an overload in the function that the meter chose', () => steadily('OL MΩ parallel auto-lcr', 1000)],
  ['open leads', () => steadily('0.4 pF parallel', 1000)],
  ['a lost connection', () => sweep.interrupt()],
])('outlasts %s, and starts again even with an equal part', (_, takeAway) => {
  takeAway();
  expect(sweep.isPartGone).toBe(true);
  expect(rows()).toEqual(BOTH);
  steadily('10.001 µF series', 1000);
  expect(rows()).toEqual(['1000 10.001 µF']);
});

test('a small capacitor is a part too', () => {
  sweep.clear();
  steadily('4.7 pF parallel', 10_000);
  steadily('4.68 pF parallel', 100_000);
  expect(rows()).toEqual(['10000 4.7 pF', '100000 4.68 pF']);
});
