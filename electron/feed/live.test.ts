import { expect, test } from 'vitest';
import { fromDigits, toReading, withoutValue } from '@shared/reading';
import { splitUnit } from '@shared/units';
import { Feed } from './feed';
import { History } from './history';
import { chartOfHistory } from './history-chart';
import { Latest } from './latest';

/** One reading a second, from texts such as `1.5 mV`. */
function readingsOf(texts, fromMs = 0) {
  return texts.map((text, index) => {
    const [digits, symbol, channel] = text.split(' ');
    const scale = { ...splitUnit(symbol), channel };
    const shown = fromDigits(digits, scale) ?? withoutValue(digits === 'OL' ? 'overload' : 'blank', scale);
    return toReading(shown, fromMs + index * 1000, 'id', 'Meter');
  });
}

function chartOf(texts, query = { fromMs: 0, toMs: 10_000, pixels: 1000 }) {
  const history = new History();
  history.readings(readingsOf(texts));
  return chartOfHistory(history, query, 10_000).series;
}

test('a change of range, even through a blank display, keeps one unbroken line', () => {
  expect(chartOf(['219.9 mV', '---- V', '0.2201 V'])).toMatchObject([
    { mean: [0.2199, 0.2201], breaks: [], overloads: [] },
  ]);
});

test('a change of function starts a new segment and mixes nothing', () => {
  expect(chartOf(['1.0 V', '47 Ω', '2.0 V'])).toMatchObject([
    { unit: 'Ω', mean: [47] },
    { unit: 'V', mean: [1, 2], breaks: [1] },
  ]);
});

test('an overload is a band until the next reading', () => {
  expect(chartOf(['1 Ω', 'OL Ω', 'OL Ω', '2 Ω'])).toMatchObject([
    { mean: [1, 2], breaks: [1], overloads: [{ fromMs: 1000, toMs: 3000 }] },
  ]);
});

test('a one-reading spike survives in a wide bucket', () => {
  expect(chartOf(['1 V', '1 V', '9 V', '1 V'], { fromMs: 0, toMs: 4000, pixels: 1 })).toMatchObject([
    { min: [1], max: [9], mean: [3], count: [4] },
  ]);
});

test('a window between two readings still has its line', () => {
  expect(chartOf(['1 V', '2 V', '3 V'], { fromMs: 1200, toMs: 1800, pixels: 600 })).toMatchObject([{ mean: [2, 3] }]);
});

test('a gap is marked and not bridged', () => {
  const history = new History();
  history.readings(readingsOf(['1 V']));
  history.gap({ timeMs: 0, instrumentId: 'id', instrument: 'Meter', reason: 'Unplugged.' });
  history.readings(readingsOf(['2 V'], 5000));
  expect(chartOfHistory(history, { fromMs: 0, toMs: 9000, pixels: 900 }, 9000)).toMatchObject({
    series: [{ breaks: [1] }],
    gaps: [{ fromMs: 0, toMs: 5000 }],
  });
});

test('the history forgets its oldest readings and gives the rest back as they were', () => {
  const readings = readingsOf(Array.from({ length: 40_000 }, (_, index) => (index % 7 ? `${index}.0 mV` : 'OL V')));
  const history = new History(32_768);
  history.readings(readings);
  expect([history.firstIndex, history.endIndex]).toEqual([16_384, 40_000]);
  expect(history.slice(32_760, 32_780)).toEqual(readings.slice(32_760, 32_780));
});

test('statistics run across ranges and overloads, and restart with a new function or a reset', () => {
  const latest = new Latest();
  latest.readings(readingsOf(['500.0 mV', 'OL mV', '1.500 V', '2.500 V']));
  expect(latest.of('id', 3400)).toMatchObject({
    ageMs: 400,
    statistics: { count: 3, min: 0.5, max: 2.5, mean: 1.5, deviation: 1 },
  });
  latest.readings(readingsOf(['10 Ω', '3 V']));
  expect(latest.of('id', 0).statistics).toMatchObject({ count: 1, mean: 3 });
  latest.resetStatistics('id');
  expect(latest.of('id', 0).statistics).toBeUndefined();
});

test.each([
  ['100 Hz test-frequency', '1 kHz test-frequency'],
  ['1.0 µF reference', '2.0 µF reference'],
])('statistics restart when %s becomes %s', (before, after) => {
  const latest = new Latest();
  const send = (timeMs, ...texts) => latest.readings(texts.flatMap((text) => readingsOf([text], timeMs)));
  send(0, '4.7 µF', before);
  send(1, '4.8 µF', before);
  expect(latest.of('id', 2).statistics).toMatchObject({ count: 2, min: 4.7e-6, max: 4.8e-6 });
  send(2, '4.1 µF', after);
  send(3, '4.2 µF', after);
  expect(latest.of('id', 4).statistics).toMatchObject({ count: 2, min: 4.1e-6, max: 4.2e-6 });
});

test('a second display goes when the meter stops showing it', () => {
  const latest = new Latest();
  const displays = () => latest.of('id', 0).readings.map(({ display }) => display);
  latest.readings([...readingsOf(['230 V']), ...readingsOf(['50 Hz frequency'])]);
  expect(displays()).toEqual(['230 V', '50 Hz']);
  latest.readings(readingsOf(['5 V'], 500));
  expect(displays()).toEqual(['5 V']);
});

test('the feed delivers everything in order and in bounded batches, also what a subscriber pushes', () => {
  const feed = new Feed();
  const batches = [];
  feed.subscribe({ readings: (batch) => batch.includes(4999) && feed.push([5000]) });
  feed.subscribe({ readings: (batch) => batches.push(batch), gap: () => batches.push([5001]) });
  for (let number = 0; number < 5000; number++) feed.push([number]);
  feed.pushGap({});
  expect(batches.map(({ length }) => length)).toEqual([2048, 2048, 904, 1, 1]);
  expect(batches.flat()).toEqual([...Array(5002).keys()]);
});

test('a subscriber that throws costs the others nothing', () => {
  const [feed, seen] = [new Feed(), []];
  feed.faults.add((error) => seen.push(error.name));
  feed.subscribe({ readings: () => JSON.parse('{') });
  feed.subscribe({ readings: (batch) => seen.push(...batch) });
  feed.push([1]);
  feed.flush();
  expect(seen).toEqual(['SyntaxError', 1]);
});
