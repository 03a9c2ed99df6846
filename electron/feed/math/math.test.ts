import { describe, expect, test } from 'vitest';
import { readingOf } from '@shared/testing/readings';
import { Feed } from '../feed';
import { MathEngine } from './engine';
import { inputsOf, parseFormula } from './parse';

function definitionOf(name, text) {
  const [formula, unit = ''] = text.split(' in ');
  const inputs = inputsOf(parseFormula(formula)).map(({ name }) => {
    const [instrumentId, channel = 'main'] = name.split('.');
    return { name, instrumentId, channel };
  });
  return { id: name, name, formula, unit, inputs };
}

function bench(formulas, staleAfterMs = 2000) {
  const feed = new Feed();
  const engine = new MathEngine(
    feed,
    () => staleAfterMs,
    () => {},
  );
  const results = [];
  feed.subscribe(engine);
  feed.subscribe({ readings: (batch) => results.push(...batch.filter(({ instrument }) => instrument in formulas)) });
  engine.define(Object.entries(formulas).map(([name, text]) => definitionOf(name, text)));
  const send = (timeMs, displays) => {
    for (const [name, text] of Object.entries(displays)) feed.push([readingOf(text, timeMs, name)]);
    feed.flush();
    return results.at(-1)?.display;
  };
  return { feed, engine, results, send, reason: () => engine.statuses[0].reason };
}

test.each([
  ['V * I', { V: '3.700 V dc', I: '1.000 A dc' }, '3.700 W'],
  ['V × I', { V: '12.034 V dc', I: '0.150 A dc' }, '1.81 W'],
  ['V * I', { V: '12.034 V dc', I: '150.25 mA dc' }, '1.8081 W'],
  ['V * I', { V: '230.0 V ac', I: '1.000 A ac' }, '230.0 VA'],
  ['V * V / 8Ω', { V: '4.000 V ac' }, '2.000 W'],
  ['V / I', { V: '4.70 V', I: '0.010 A' }, '0.47 kΩ'],
  ['V / 10mΩ', { V: '-12.34 mV' }, '-1.234 A'],
  ['V * 100 - 0.5 in A', { V: '81.44 mV' }, '7.644 A'],
  ['100 * Pout / Pin in %', { Pout: '8.52 W', Pin: '10.04 W' }, '84.9 %'],
  ['A - B', { A: '5.0012 V', B: '5.00 V' }, '0.00 V'],
  ['20 * log10(Out / In) in dB', { Out: '1.000 V', In: '100.0 mV' }, '20.00 dB'],
  ['sqrt(A^2 + B**2)', { A: '3.000 V', B: '4.000 V' }, '5.000 V'],
  ['1 / (2 * pi * 4k7Ω * C)', { C: '100.0 nF' }, '338.6 Hz'],
  ['"Meter 2" * 2^3^2 / -(2^9)', { 'Meter 2': '1.50 V' }, '-1.50 V'],
  ['T * 1.8 + 32 in °F', { T: '25.0 °C' }, '77.0 °F'],
  ['max(V, 0)', { V: '-1.000 V' }, '0 V'],
  ['V / I', { V: '1.000 V', I: '0.000 A' }, '---- Ω'],
  ['min(V / I, 5)', { V: '1.000 V', I: '0.000 A' }, '---- Ω'],
  ['sqrt(V) in x', { V: '-1.000 V' }, '---- x'],
  ['exp(V)', { V: '100.0 V' }, 'OL'],
])('%s of %o is %s', (formula, displays, shown) => {
  expect(bench({ X: formula }).send(0, displays)).toBe(shown);
});

test.each([
  ['V * ', 'Expected a value after *', ''],
  ['(V * I', 'Unclosed (', ''],
  ['V * 2I', '"2I" is not a number', '2I'],
  ['V * 0,5', 'An operator is missing', '5'],
  ['Meter 2 * I', 'quote a name that has spaces', '2 * I'],
  ['1 + sqr(V)', 'Did you mean "sqrt"?', 'sqr(V)'],
  ['2 * average(V, I)', 'average(x, 10s)', 'average(V, I)'],
  ['V & I', 'Formulas have no "&"', ' & '],
  ['-V^2', 'Add brackets', '-V^2'],
  ['1 + V["constructor"]', 'Formulas hold only', 'V["constructor"]'],
  ['constructor(V)', 'There is no function', 'constructor(V)'],
  ['V # 2', 'Unexpected "#"', '#'],
  ['1 + 2', 'uses no channel', '1 + 2'],
  ['('.repeat(600), 'at most 500 characters', '('.repeat(600)],
])('points at the fault in %s', (formula, message, place) => {
  expect.assertions(2);
  try {
    parseFormula(formula);
  } catch ({ fault }) {
    expect(fault.message).toContain(message);
    expect(formula.slice(fault.from, fault.to)).toBe(place);
  }
});

describe('inputs', () => {
  test('each arrival is combined with the latest of the other input, at its own time', () => {
    const { send, results } = bench({ P: 'V * I' });
    send(0, { V: '4.000 V' });
    send(200, { I: '1.000 A' });
    send(500, { V: '3.000 V' });
    send(700, { I: '2.000 A' });
    expect(results.map(({ timeMs, value }) => [timeMs, value])).toEqual([
      [200, 4],
      [500, 3],
      [700, 6],
    ]);
  });

  test.each([
    [2001, { V: '4.000 V dc' }, 'I has stopped sending.'],
    [500, { I: 'OL A dc' }, 'I is out of range.'],
    [500, { I: '1.000 A dc hold' }, 'I is on hold.'],
    [500, { V: '4.000 kΩ' }, 'V now measures Resistance.'],
    [500, { V: '0.012 V ac' }, 'V now measures Voltage AC.'],
  ])('there is no value at %i ms after %o', (timeMs, displays, why) => {
    const { send, reason } = bench({ P: 'V * I' });
    send(0, { V: '4.000 V dc', I: '1.000 A dc' });
    expect(send(timeMs, displays)).toBe('---- W');
    expect(reason()).toContain(why);
    expect(send(3000, { V: '4.000 V dc', I: '500.0 mA dc' })).toBe('2.0000 W');
  });

  test('an unplugged meter blanks the channel at once', () => {
    const { send, feed } = bench({ P: 'V * I' });
    send(0, { V: '4.000 V', I: '1.000 A' });
    feed.pushGap({ timeMs: 100, instrumentId: 'I', instrument: 'I', reason: 'unplugged' });
    expect(send(100, {})).toBe('---- W');
  });

  test('a second display counts only while the meter shows it', () => {
    const { send, feed } = bench({ T: '1 / M.frequency' });
    feed.push([readingOf('230.0 V ac', 0, 'M'), readingOf('50.00 Hz', 0, 'M', 'frequency')]);
    expect(send(0, {})).toBe('20.000 ms');
    expect(send(100, { M: '1.000 V dc' })).toBe('---- s');
  });

  test('the current of an AC clamp times AC volts is apparent power', () => {
    const { send, results } = bench({ I: 'Clamp * 1A / 10mV - 0A', S: 'V * I' });
    send(0, { V: '230.0 V ac', Clamp: '20.00 mV ac' });
    expect(results).toMatchObject([
      { display: '2.000 A', flags: ['ac'] },
      { display: '460.0 VA', flags: [] },
    ]);
  });

  test('waits until the units fit the formula', () => {
    const { send, reason } = bench({ Q: 'ah(I)' });
    expect(send(0, { I: '1.000 V' })).toBeUndefined();
    expect(reason()).toContain('Ah needs a value in A, not V.');
    expect(send(500, { I: '1.000 A' })).toBe('0 Ah');
  });

  test('a channel sees the new, unrounded value of another, and cannot depend on itself', () => {
    const { send, results, engine } = bench({ Back: 'P / V', P: 'V * I' });
    send(0, { V: '12.034 V', I: '0.150 A' });
    send(100, { V: '6.000 V' });
    expect(results.map(({ display }) => display)).toEqual(['1.81 W', '150 mA', '900 mW', '150 mA']);
    expect(() => engine.define([definitionOf('A', 'B'), definitionOf('B', 'A')])).toThrow('A would depend on itself');
  });
});

describe('totals and averages', () => {
  test('an hour at 2 A from 4.2 V down to 3.0 V is 2 Ah and 7.2 Wh', () => {
    const { send, results } = bench({ Q: 'ah(I)', E: 'wh(V * I)' });
    send(0, { I: '2.000 A' });
    for (let second = 0; second <= 3600; second++) {
      send(second * 1000, { V: `${(4.2 - second / 3000).toFixed(4)} V`, I: '2.000 A' });
    }
    expect(results.slice(-2).map(({ display, flags }) => [display, flags])).toEqual([
      ['2.000 Ah', []],
      ['7.200 Wh', []],
    ]);
  });

  test('nothing is added across a silence, and the total says so until it is reset', () => {
    const { send, results, engine } = bench({ Q: 'ah(I)', Twice: '2 * Q' });
    for (const timeMs of [0, 1000, 61_000, 62_000]) send(timeMs, { I: '3.600 A' });
    expect(results.slice(-2)).toMatchObject([
      { value: 0.002, flags: ['incomplete'] },
      { value: 0.004, flags: ['incomplete'] },
    ]);
    engine.reset('Q');
    send(63_000, { I: '3.600 A' });
    expect(results.at(-2)).toMatchObject({ value: 0, flags: [] });
  });

  test('a renamed channel keeps its total', () => {
    const { send, engine, results } = bench({ Q: 'ah(I)', Charge: 'X' });
    send(0, { I: '3.600 A' });
    engine.define([{ ...engine.statuses[0], name: 'Charge' }]);
    send(1000, { I: '3.600 A' });
    expect(results.at(-1)).toMatchObject({ instrument: 'Charge', value: 0.001 });
  });

  test.each([
    ['average(V, 3)', [1, 1.5, 2, 3, 4, null, 9]],
    ['average(V, 2s)', [1, 1.5, 2.5, 3.5, 4.5, null, 9]],
  ])('%s starts again after a reading without a value', (formula, values) => {
    const { send, results } = bench({ Mean: formula });
    ['1.00', '2.00', '3.00', '4.00', '5.00', 'OL', '9.00'].forEach((digits, at) =>
      send(at * 1000, { V: `${digits} V` }),
    );
    expect(results.map(({ value }) => value)).toEqual(values);
  });
});
