import { statSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { bucketWidthMs } from '@shared/chart';
import { fromCounts, READING_STATES, withoutValue } from '@shared/reading';
import { Database } from './database';
import { fromValue } from './kinds';
import { at, gapAt, logOf, readingsOf, START_MS, volts } from './testing/logs';

const overload = withoutValue('overload', { unit: 'V', flags: ['dc'] });
const ohms = (counts) => fromCounts(counts, { unit: 'Ω' });
const span = (fromMs, toMs) => ({ fromMs: START_MS + fromMs, toMs: START_MS + toMs });
const offsets = (timesMs) => timesMs.map((timeMs) => timeMs - START_MS);
const chunks = (list, size) =>
  Array.from({ length: Math.ceil(list.length / size) }, (_, index) => list.slice(index * size, (index + 1) * size));
const noise = (index) => Math.abs(Math.sin(index) * 1e6) % 1;

describe('readings', () => {
  it('come back exactly, whatever they hold', () => {
    const scale = fc.record({
      unit: fc.constantFrom('V', 'Ω', '', '°C'),
      prefix: fc.constantFrom('', 'p', 'µ', 'k'),
      decimals: fc.nat(9),
      channel: fc.constantFrom('main', 't2'),
      flags: fc.shuffledSubarray(['dc', 'ac', 'hold', "it's?"]),
    });
    const double = fc.double({ noNaN: true, noDefaultInfinity: true });
    const shown = fc.oneof(
      fc
        .tuple(fc.oneof(fc.maxSafeInteger(), fc.integer(), fc.constantFrom(0, -0, 127, 128, -129, 32768)), scale)
        .map((a) => fromCounts(...a)),
      fc.tuple(fc.constantFrom(...READING_STATES.slice(1)), scale).map((a) => withoutValue(...a)),
      fc.tuple(double, scale).map((a) => fromValue(...a)),
      fc.tuple(double, scale, fc.string()).map(([value, s, display]) => ({ ...fromValue(value, s), display })),
    );
    const step = fc.tuple(fc.constantFrom(0, 1, 200, 40_000, 2 ** 33), shown, fc.constantFrom('A', 'Bänch'));
    const property = fc.property(fc.array(step, { size: 'large' }), (steps) => {
      let offsetMs = -2 * START_MS;
      const readings = steps.map(([stepMs, measurement, name]) => at((offsetMs += stepMs), measurement, name));
      expect(readingsOf(logOf(...chunks(readings, 40)).path)).toEqual(readings);
    });
    fc.assert(property, { numRuns: 12 });
  });

  it('are paged by row and found by time, across blocks', () => {
    const log = logOf(
      ...chunks(
        Array.from({ length: 5000 }, (_, row) => at(Math.floor(row / 3) * 10, volts(row))),
        700,
      ),
    );
    expect(log.rows(2047, 3).map((reading) => reading.display)).toEqual(['2.047 V', '2.048 V', '2.049 V']);
    expect(log.rows(4999, 10)).toHaveLength(1);
    expect(log.rows(5000, 10)).toEqual([]);
    expect([-5, 6820, 6821, 1e9].map((offsetMs) => log.rowAt(START_MS + offsetMs))).toEqual([0, 2046, 2049, 5000]);
    expect(readingsOf(log.path, span(10, 20)).map((reading) => reading.value * 1000)).toEqual([3, 4, 5, 6, 7, 8]);
  });

  it('come in batches that never split a packet', () => {
    const log = logOf(Array.from({ length: 150_000 }, (_, row) => at(Math.floor(row / 3), volts(row))));
    const sizes = [...log.batches()].map((batch) => batch.length);
    expect(sizes.filter((size) => size % 3 !== 0 || size > 2049)).toEqual([]);
    expect(sizes.reduce((sum, size) => sum + size)).toBe(150_000);
  });

  it.each([
    ['a meter', (index) => volts(Math.round(noise(index) * 50_000))],
    ['arbitrary doubles', (index) => fromValue(noise(index), { unit: 'V' })],
  ])('of %s take at most 16 bytes, at the rate that needs the most summaries', (_, shown) => {
    const log = logOf(Array.from({ length: 100_000 }, (_, index) => at(index * 128, shown(index))));
    expect(statSync(log.path).size / 100_000).toBeLessThan(16);
  });
});

describe('a short log', () => {
  const log = () =>
    logOf(
      [at(0, volts(1000)), at(1000, volts(3000)), gapAt(1500), gapAt(1600)],
      [at(5000, volts(2000)), at(6000, volts(2000)), at(7000, overload), at(8000, overload), at(9000, volts(4000))],
      [at(10_000, ohms(47)), at(11_000, volts(6000)), at(13_000, volts(3000))],
    );

  it('describes itself', () => {
    expect(log().info()).toMatchObject({
      name: 'Test',
      clock: 'utc',
      finished: true,
      count: 10,
      extent: span(0, 13_000),
      instruments: [{ id: 'A', name: 'A' }],
      series: [
        { id: '1', function: 'Voltage DC', unit: 'V', count: 9, ...span(0, 13_000) },
        { id: '2', function: 'Resistance', unit: 'Ω', count: 1, ...span(10_000, 10_000) },
      ],
    });
  });

  it('breaks the line at a gap, an overload and another function', () => {
    const { series, gaps } = log().chart({ ...span(0, 13_000), pixels: 1000 });
    expect(offsets(series[0].timeMs)).toEqual([0, 1000, 5000, 6000, 9000, 11_000, 13_000]);
    expect(series[0]).toMatchObject({ breaks: [2, 4, 5], overloads: [span(7000, 8000)] });
    expect(gaps).toEqual([{ instrument: 'A', reason: 'Unplugged.', ...span(1500, 5000) }]);
  });

  it('merges gaps that share a pixel, and lets an open one last to the end', () => {
    const flapping = logOf(
      [0, 10, 20].flatMap((ms) => [at(ms, volts(1)), gapAt(ms)]),
      [at(30, volts(1), 'B')],
    );
    expect(flapping.chart({ ...span(0, 30), pixels: 30 }).gaps).toMatchObject([
      span(0, 10),
      span(10, 20),
      span(20, 30),
    ]);
    expect(flapping.chart({ ...span(0, 512), pixels: 1 }).gaps).toMatchObject([span(0, 30)]);
    expect(flapping.gaps().at(-1).toMs).toBeUndefined();
  });

  it('reaches to the readings on both sides of a window that holds none', () => {
    const [voltage, resistance] = log().chart({ ...span(12_000, 12_010), pixels: 1000 }).series;
    expect(voltage).toMatchObject({ timeMs: [START_MS + 11_000, START_MS + 13_000], mean: [6, 3], breaks: [] });
    expect(resistance.timeMs).toEqual([]);
    expect(log().chart({ ...span(7400, 7410), pixels: 10 }).series[0].overloads).toEqual([span(7000, 8000)]);
  });

  it('integrates only where the line is whole', () => {
    const [voltage] = log().statistics();
    expect(voltage).toMatchObject({ count: 7, min: 1, max: 6, integralSeconds: 13, coveredMs: 4000, overloadCount: 2 });
    expect(voltage.mean).toBeCloseTo(3, 12);
    expect(voltage.deviation).toBeCloseTo(1.632993, 6);
    expect(log().statistics(span(1000, 6000))).toMatchObject([{ count: 3, first: 3, last: 2, integralSeconds: 2 }]);
    expect(log().statistics(span(2000, 3000))).toEqual([]);
  });

  it('gives each step of the meter the same share of a bin', () => {
    const steps = logOf(Array.from({ length: 100 }, (_, index) => at(index, volts(1000 + (index % 10)))));
    expect(steps.histogram('1')).toMatchObject({ binWidth: 0.001, counts: Array(10).fill(10) });
    expect(steps.histogram('1', {}, 4)).toMatchObject({ start: 0.9995, counts: [30, 30, 30, 10] });
    expect(steps.histogram('2')).toBeUndefined();
    const doubles = logOf([0.1, 0.15, 0.9].map((value, index) => at(index, fromValue(value, { unit: '' }))));
    expect(doubles.histogram('1', {}, 2).counts).toEqual([2, 1]);
  });

  it('may be empty', () => {
    const empty = logOf();
    expect(empty.info()).toMatchObject({ count: 0, series: [], extent: undefined });
    expect(empty.chart({ ...span(0, 1), pixels: 1 })).toEqual({ series: [], gaps: [] });
    expect([empty.statistics(), [...empty.batches()], empty.rowAt(0)]).toEqual([[], [], 0]);
  });
});

it('gives from its summaries what the readings give, also when one instrument lags', () => {
  let offsetMs = 0;
  const fast = Array.from({ length: 150_000 }, (_, index) => {
    offsetMs += index === 90_000 ? 5e6 : index > 120_000 ? 9 : 1;
    const millivolts = index === 77_777 ? 9999 : Math.round(noise(index) * 100);
    return at(offsetMs, index % 20_011 === 5 ? overload : volts(millivolts));
  });
  const slow = fast.filter((_, index) => index % 500 === 0).map((r) => at(r.timeMs - START_MS, ohms(7), 'B'));
  const lagging = chunks(slow, 40);
  const log = logOf(...chunks(fast, 20_000).flatMap((chunk, index) => [chunk, lagging[index]]));
  const database = new Database(log.path);
  expect(database.select('level', 'FROM tiles GROUP BY level').length).toBeGreaterThan(3);
  database.close();
  expect(log.statistics()[1]).toMatchObject({ count: 300, mean: 7 });

  const start = fc.nat(fast.length - 1).map((index) => fast[index].timeMs);
  const property = fc.property(
    start,
    fc.integer({ min: 1, max: 24 }),
    fc.integer({ min: 1, max: 900 }),
    (fromMs, power, pixels) => {
      const query = { fromMs: fromMs - 2 ** power, toMs: fromMs + 2 ** power, pixels };
      const widthMs = bucketWidthMs(query);
      const expected = new Map();
      const totals = { count: 0, max: 0, sum: 0, integral: 0 };
      fast.forEach(({ timeMs, value }, index) => {
        const slot = Math.floor(timeMs / widthMs);
        if (value === null || slot < Math.floor(query.fromMs / widthMs) || slot > query.toMs / widthMs) return;
        const [count, max] = expected.get(slot) ?? [0, 0];
        expected.set(slot, [count + 1, Math.max(max, value)]);
        if (timeMs < query.fromMs || timeMs > query.toMs) return;
        const before = fast[index - 1];
        if (totals.count++ > 0 && before.value !== null)
          totals.integral += ((before.value + value) * (timeMs - before.timeMs)) / 2000;
        totals.max = Math.max(totals.max, value);
        totals.sum += value;
      });
      const [series] = log.chart(query).series;
      const inside = series.timeMs.flatMap((timeMs, index) =>
        expected.has(Math.floor(timeMs / widthMs)) ? [[series.count[index], series.max[index]]] : [],
      );
      expect(inside).toEqual([...expected.values()]);
      expect(series.timeMs.length - inside.length).toBeLessThanOrEqual(2);
      const [statistics] = log.statistics(query);
      expect(statistics).toMatchObject({ count: totals.count, max: totals.max });
      expect(statistics.mean).toBeCloseTo(totals.sum / totals.count, 9);
      expect(statistics.integralSeconds).toBeCloseTo(totals.integral, 6);
    },
  );
  fc.assert(property, { numRuns: 40 });

  const spikeMs = fast[77_777].timeMs;
  for (let reachMs = 1; reachMs < 1e13; reachMs *= 3)
    expect(log.chart({ fromMs: spikeMs - reachMs, toMs: spikeMs + reachMs, pixels: 500 }).series[0].max).toContain(
      9.999,
    );
});
