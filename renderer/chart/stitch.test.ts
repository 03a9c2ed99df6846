import { expect, test } from 'vitest';
import { stitch } from './stitch';
import { elapsedText } from './time-text';

const data = (timeMs, breaks = [], gaps = []) => ({
  series: [{ id: 'a', timeMs, min: timeMs, max: timeMs, mean: timeMs, count: timeMs, breaks, overloads: [] }],
  gaps,
});

test('each bucket comes from one source, and breaks keep their places', () => {
  expect(stitch(data([1, 5, 9, 13], [1]), data([7, 9, 13, 20], [3]), 8).series).toMatchObject([
    { timeMs: [1, 5, 9, 13, 20], breaks: [1, 4] },
  ]);
});

test('no line is drawn across a gap at the seam', () => {
  const gap = { fromMs: 6, toMs: 12 };
  expect(stitch(data([1, 5, 13], [2], [gap]), data([13, 20], [], [gap]), 8)).toMatchObject({
    series: [{ timeMs: [1, 5, 13, 20], breaks: [2] }],
    gaps: [
      { fromMs: 6, toMs: 8 },
      { fromMs: 8, toMs: 12 },
    ],
  });
});

test('elapsed time is written like a clock', () => {
  expect([elapsedText(3_723_250), elapsedText(90_000_000, 1000), elapsedText(-1500)]).toEqual([
    '1:02:03.250',
    '1 d 01:00:00',
    '-0:00:01.500',
  ]);
});
