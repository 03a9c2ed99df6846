import { expect, test } from 'vitest';
import { readingOf } from '@shared/testing/readings';
import { LimitWatch } from './watch';

const below3 = { kind: 'below', low: 3 };

/** One display every 500 ms; an empty one is silence. Gives the times of the breaches. */
function breaches(condition, texts, settings = {}) {
  const source = { instrumentId: 'Meter', channel: 'main' };
  const definition = { id: 'a', enabled: true, source, condition, hysteresis: 0, delayMs: 0, actions: [], ...settings };
  const times = [];
  const watch = new LimitWatch(definition, 0, () => 1200, { changed() {}, breached: (timeMs) => times.push(timeMs) });
  texts.forEach((text, index) => {
    if (text) watch.add(readingOf(text, index * 500));
    watch.checkAt(index * 500);
  });
  return times;
}
const volts = (...values) => values.map((digits) => digits && `${digits} V dc`);

test('a value on the bound is within it, and a breach is told once', () => {
  expect(breaches(below3, volts('3.001', '3.000', '2.999', '2.900', '3.000', '2.999'))).toEqual([1000, 2500]);
});

test('a breach ends only beyond the hysteresis', () => {
  const texts = volts('2.999', '3.099', '2.999', '3.100', '2.999');
  expect(breaches(below3, texts, { hysteresis: 0.1 })).toEqual([0, 2000]);
});

test('a delay ignores dips, and starts again after silence', () => {
  expect(breaches(below3, volts('2.9', '2.9', '3.1', '2.9', '2.9', '2.9'), { delayMs: 1000 })).toEqual([2500]);
  expect(breaches(below3, volts('2.9', '', '', '2.9', '2.9', '2.9'), { delayMs: 1000 })).toEqual([2500]);
});

test('an overload is beyond the bound on its side', () => {
  const outside = { kind: 'outside', low: 4.75, high: 5.25 };
  expect(breaches(outside, volts('5.00', 'OL', '5.00', '-OL', '5.25', '5.26'))).toEqual([500, 1500, 2500]);
  expect(breaches(below3, volts('OL'))).toEqual([]);
});

test('another function, another unit or a held display is not judged', () => {
  expect(breaches(below3, ['3.5 V dc', '0.0 V ac', '0.0 Ω', '2.0 V dc hold', '2.0 V dc'])).toEqual([2000]);
  expect(breaches(below3, ['0.0 Ω', '2.0 V dc'], { unit: 'V' })).toEqual([500]);
});

test('no data is silence, a blank or a held display, also from the start', () => {
  const noData = { kind: 'no-data' };
  expect(breaches(noData, ['', '', '', '', '1 V', '---- V', '1 V hold', '', ''])).toEqual([1500, 3500]);
  expect(breaches(noData, ['1 V', '', '', '', '', ''], { delayMs: 2000 })).toEqual([2500]);
});

test('a limit that is off stays quiet', () => {
  expect(breaches(below3, volts('1.0'), { enabled: false })).toEqual([]);
});

test('refuses bounds that no reading could satisfy', () => {
  expect(() => breaches({ kind: 'outside', low: 5, high: 4 }, [])).toThrow('Swap them');
  expect(() => breaches({ kind: 'outside', low: 4, high: 5 }, [], { hysteresis: 0.5 })).toThrow('no room');
});
