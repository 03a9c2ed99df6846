import { expect, test } from 'vitest';
import { SettlingDetector } from './settling';
import { readingOf } from './testing/readings';

const steady = (text, count = 4) => Array(count).fill(text);

function taken(texts, options = {}, intervalMs = 500) {
  const detector = new SettlingDetector(options);
  return texts.filter((text, index) => detector.add(readingOf(text, index * intervalMs)));
}

test('takes a reading once it stays within a few counts for a second', () => {
  expect(taken(['OL MΩ', '5.120 kΩ', '4.800 kΩ', '4.703 kΩ', '4.701 kΩ', '4.702 kΩ', '4.704 kΩ'])).toEqual([
    '4.702 kΩ',
  ]);
});

test('takes the next only after the probes were lifted', () => {
  const texts = [...steady('4.702 kΩ', 20), ...steady('9.900 kΩ'), ...steady('OL MΩ', 2), ...steady('4.702 kΩ')];
  expect(taken(texts)).toEqual(['4.702 kΩ', '4.702 kΩ']);
});

test('a bounce of the contact does not take the part twice', () => {
  expect(taken([...steady('4.702 kΩ'), 'OL MΩ', ...steady('4.702 kΩ')])).toEqual(['4.702 kΩ']);
});

test('never takes a drifting reading, or one across a pause or a turn of the dial', () => {
  expect(taken(['10.00 µF', '10.03 µF', '10.06 µF', '10.09 µF', '10.12 µF'])).toEqual([]);
  expect(taken(steady('1.000 V'), {}, 6000)).toEqual([]);
  expect(taken(['1.000 V dc', '1.000 V dc', '1.000 V ac', '1.000 V ac'])).toEqual([]);
});

test('open probes are no part, but a short circuit and a small capacitor are', () => {
  for (const open of ['0.076 nF', '0.0123 V dc', '0.002 A', '0.00 Hz']) expect(taken(steady(open))).toEqual([]);
  for (const part of ['0.00 Ω', '0.0002 V diode', '22.05 pF', '12.34 mV']) expect(taken(steady(part))).toEqual([part]);
  expect(taken(steady('0.220 nF'), { openBelow: 1e-10 })).toEqual(['0.220 nF']);
});

test('can follow clear changes without lifting', () => {
  const texts = [...steady('5.000 V'), ...steady('5.010 V'), ...steady('3.300 V')];
  expect(taken(texts, { followChanges: true })).toEqual(['5.000 V', '3.300 V']);
});
