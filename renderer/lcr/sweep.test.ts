import { expect, test } from 'vitest';
import { lcrReading } from '@shared/lcr/testing/readings';
import { sweepAsText } from './sweep-table';
import { valueAxisFor } from './value-axis';

test('a sweep in several functions is copied with a column for each', () => {
  const readings = [
    lcrReading('31.40 Ω dc', '', 0),
    lcrReading('1000.0 µH series', 'Q OL', 100),
    lcrReading('1000.0 µH series', 'Q 2.000', 10_000),
  ];
  expect(sweepAsText(readings).replaceAll('\t', ',').split('\n')).toEqual([
    'Frequency (Hz),DCR (Ω),Ls (H),|Z| (Ω),θ (°),ESR (Ω),D,Q,Measured',
    '0,31.4,,,,,,,DCR',
    '100,,0.001,,,,,,Ls Q',
    '10000,,0.001,70.25,63.43,31.42,0.5,2,Ls Q',
    '',
  ]);
});

test.each([
  [
    [330.7, 0.55],
    [0.1, 1, 10, 100, 1000],
  ],
  [
    [-88.9, -40.1],
    [-100, -80, -60, -40],
  ],
  [
    [4.812e-6, 4.43e-6],
    [4.4e-6, 4.5e-6, 4.6e-6, 4.7e-6, 4.8e-6, 4.9e-6],
  ],
  [[0], [-0.5, 0, 0.5]],
])('the axis for %o', (values, ticks) => {
  const axis = valueAxisFor(values);
  expect(axis.ticks).toEqual(ticks);
  expect(axis.fractionOf(ticks[0])).toBeCloseTo(0);
  expect(axis.fractionOf(ticks.at(-1))).toBeCloseTo(1);
});
