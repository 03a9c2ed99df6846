import { expect, test } from 'vitest';
import { formatSamples, revealing, ticksOf, zoomed } from './viewport';

test('zooming keeps the sample under the pointer, and stays inside the capture', () => {
  expect(zoomed({ start: 100, end: 500 }, 0.5, 0.25, 1000)).toEqual({ start: 150, end: 350 });
  expect(zoomed({ start: 800, end: 1000 }, 2, 0, 1000)).toEqual({ start: 600, end: 1000 });
  expect(zoomed({ start: 0, end: 8 }, 0.5, 1, 1000)).toEqual({ start: 0, end: 8 });
});

test('an annotation is centred, at a zoom that shows its text', () => {
  expect(revealing({ start: 0, end: 1e8 }, { start: 5000, end: 5100 }, 1e8)).toEqual({ start: 4450, end: 5650 });
  expect(revealing({ start: 0, end: 1000 }, { start: 5000, end: 5100 }, 1e8)).toEqual({ start: 4550, end: 5550 });
});

test('neighbouring samples and ticks can be told apart deep in a capture', () => {
  expect([formatSamples(99_999_999, 25e6), formatSamples(1200, undefined)]).toEqual(['3.99999996 s', '1,200 samples']);
  expect(ticksOf({ start: 50_000_010, end: 50_000_090 }, 400, 25e6).map(({ label }) => label)).toEqual([
    '2.000001 s',
    '2.000002 s',
    '2.000003 s',
  ]);
  expect(ticksOf({ start: 0, end: 1100 }, 300, 1e6).map(({ label }) => label)).toEqual(['0.0 ms', '0.5 ms', '1.0 ms']);
});
