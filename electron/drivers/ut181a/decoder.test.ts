import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { outside } from '../../../e2e/testing/outside';
import { decodeAll } from '../decode';
import { hex } from '../testing/bench';
import { float, frame, number, numberWithUnit, text } from './emulator/wire';
import { readTime } from './fields';
import { models } from './models';
import { MONITOR_ON } from './monitor';

const [{ protocol }] = models;
const decode = (...frames) => decodeAll(protocol, Buffer.concat(frames));
const summary = (measurements) =>
  measurements.map(({ channel, display, flags }) => [`${channel}:`, display, ...flags].join(' '));

const slot = (value, decimals, unit, state = 'ok') => numberWithUnit({ value, decimals, unit, state });
const live = (header, ...parts) => frame(2, Buffer.from(hex(header)), ...parts.map((part) => Buffer.from(part)));
const volts = (value, bar = value) => live('08 01 1131 01', slot(value, 4, 'VDC'), float(bar), text('VDC', 8));
const repeat = (count, make) => Array.from({ length: count }, (_, at) => make(at));

describe.skipIf(!outside.captures)('real frames', () => {
  const rows = () => JSON.parse(readFileSync(`${outside.captures}/frames.json`, 'utf8'));
  const own = () =>
    rows()
      .filter(({ meter }) => meter === 'UNI-T UT181A')
      .map((row) => decode(hex(row.hex)));

  test('all 13 decode, with their auxiliary values', () => {
    expect(own().map(summary)).toEqual([
      ['main: 239.22 V ac auto high-voltage', 'frequency: 50.01 Hz', 'period: 20.00 ms'],
      ['main: 0.0001 V dc auto'],
      ['main: OL MΩ auto'],
      ['main: 25.4 °C auto', 't2: 24.6 °C'],
      ['main: -0.0040 V dc relative', 'reference: 0.0028 V dc', 'absolute: -0.0012 V dc'],
      [
        'main: 0.0002 V dc',
        'max: 0.0040 V dc max',
        'average: 0.0015 V dc average',
        'min: 0.0002 V dc min',
        'max-time: 0 s',
        'min-time: 1 s',
        'elapsed: 1 s',
      ],
      ['main: 1.4 µA dc peak-max', 'peak-min: ---- µA dc peak-min'],
      ['main: 0.0033 V dc comp-inner fail', 'high-limit: 3.0000 V', 'low-limit: 1.0000 V'],
      ['main: 548.60 mV ac dc auto', 'ac: 548.14 mV ac', 'dc: -22.61 mV dc'],
      ['main: 1.0 °F t1-t2 auto', 't1: 81.8 °F', 't2: 80.8 °F'],
      ['main: 0.11 µA ac auto', 'frequency: 0.00 Hz', 'period: OL ms'],
      ['main: -5.92 dBm auto', 'voltage: 0.3918 V ac', 'impedance: 600 Ω'],
      ['main: ---- Hz'],
    ]);
    expect(own().map(([{ value }]) => value)).toEqual([
      239.22,
      0.0001,
      null,
      25.4,
      -0.004,
      0.0002,
      0.0000014,
      0.0033,
      0.5486,
      1,
      0.00000011,
      -5.92,
      null,
    ]);
    expect(own()[0][0].bar).toBeCloseTo(0.4017, 4);
  });

  test("other meters' frames give nothing, though some have the same header", () => {
    const foreign = rows().filter((row) => row.meter !== 'UNI-T UT181A' && /^ab ?cd/i.test(row.hex ?? ''));
    expect(foreign.map(({ meter }) => meter).join()).toMatch(/UT171/);
    expect(foreign.filter((row) => decode(hex(row.hex)).length > 0)).toEqual([]);
  });
});

test('monitor-on is the frame that real meters answer', () => {
  expect(MONITOR_ON).toEqual(hex('AB CD 04 00 05 01 0A 00'));
});

test.each([
  [0x30, 'ok', 62_960_000],
  [0x31, 'overload', null],
  [0x32, 'negative-overload', null],
  [0x33, 'blank', null],
])('precision byte %i is %s', (precision, state, value) => {
  expect(decode(live('00 01 1151 06', float(62.96), [precision], text('M~', 8)))).toMatchObject([
    { state, value, unit: 'Ω' },
  ]);
});

test.each([NaN, Infinity, 1e30])('%d is blank', (value) => {
  expect(decode(volts(value))).toMatchObject([{ state: 'blank', value: null }]);
});

test.each([
  ['02 00 03 0000f041', ['main: 1.200 mV dc comp-below pass', 'limit: 30.000 mV']],
  ['01 01 03 33335340 0000803f', ['main: 1.200 mV dc comp-outer fail', 'high-limit: 3.300 mV', 'low-limit: 1.000 mV']],
  ['00 00 03 0000f041', []],
])('COMP %s', (tail, expected) => {
  expect(summary(decode(live('00 10 1141 01', slot(1.2, 3, 'mVDC'), hex(tail))))).toEqual(expected);
});

test('flags', () => {
  expect(decode(live('80 2a 11a1 01', slot(1, 4, 'ADC')))[0].flags).toEqual([
    'dc',
    'hold',
    'high-voltage',
    'lead-error',
    'recording',
  ]);
});

test('a frame of the wrong length or with an unknown unit gives nothing', () => {
  const main = number({ value: 1, decimals: 1, state: 'ok' });
  expect(decode(live('02 01 1131 01', main, text('VDC', 8)), live('00 01 1131 01', main, text('XDC', 8)))).toEqual([]);
});

test('a damaged length does not hold up the frames behind it', () => {
  expect(protocol.framing(hex('ab cd 21 08 02 08'), 0)).toBe(-1);
});

describe('one reading for each update of the display', () => {
  const values = (frames) => decode(...frames).map(({ value }) => value);

  test('changing values, with the bar graph moving in between', () => {
    expect(values(repeat(20, (at) => volts(Math.floor(at / 5), at)))).toEqual([0, 1, 2, 3]);
  });

  test('a steady value', () => {
    expect(values(repeat(100, (at) => volts(5, at)))).toHaveLength(20);
  });

  test('an update that is a frame early or late', () => {
    expect(values([6, 4, 11, 5].flatMap((count, value) => repeat(count, () => volts(value))))).toEqual([0, 1, 2, 2, 3]);
  });

  test('temperature, which is slower', () => {
    const celsius = (value) => live('00 01 1142 01', slot(value, 1, '°C'));
    expect(values([7, 9, 16, 8].flatMap((count, value) => repeat(count, () => celsius(value))))).toEqual([
      0, 1, 2, 2, 3,
    ]);
  });

  test('leftovers behind a unit are no change', () => {
    const withLeftover = (at) => live('00 01 1131 01', float(1), [0x40], Buffer.from('VDC\0'), [at, 0, 0, 0]);
    expect(values(repeat(5, withLeftover))).toEqual([1]);
  });
});

test('times', () => {
  // 26 + 3 × 2^6 + 29 × 2^10 + 2 × 2^15 + 30 × 2^20 + 59 × 2^26
  expect(readTime(Buffer.from(hex('da 74 e1 ed')), 0)).toBe(Date.UTC(2026, 2, 29, 2, 30, 59));
  expect(readTime(Buffer.alloc(4), 0)).toBeUndefined();
});

test('a difference is flagged as relative in the min/max layout too', () => {
  const value = number({ value: 0.5, decimals: 4, state: 'ok' });
  const seconds = [0, 0, 0, 0];
  const minMax = live('28 00 1231 01', value, value, seconds, value, seconds, value, seconds, text('VDC', 8));
  expect(summary(decode(minMax))[0]).toBe('main: 0.5000 V dc relative');
});
