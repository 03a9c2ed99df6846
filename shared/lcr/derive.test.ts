// The expected values are worked from Z = R + jX, with Cp = Cs / (1 + D²), Lp = Ls (1 + D²) and Rp = Rs (1 + Q²).
import { expect, test } from 'vitest';
import { parametersOf } from './derive';
import { symbolOf } from './reading';
import { lcrReading } from './testing/readings';

/** A star marks the meter's own values. */
const derive = (...reading) =>
  parametersOf(lcrReading(...reading))
    .map(({ symbol, shown, isDerived }) => `${symbol}${isDerived ? '' : '*'} ${shown?.display ?? '?'}`)
    .join(', ');

test('Cs and D: X = -1 / (2π · 1 kHz · 10 µF) = -15.9155 Ω, and ESR is a tenth of that', () => {
  expect(derive('10.000 µF series', 'D 0.1000')).toBe(
    '|Z| 15.995 Ω, θ -84.289 °, X -15.915 Ω, D* 0.1000, Q 10.00, Cs* 10.000 µF, ESR 1.592 Ω, Cp 9.901 µF, Rp 160.7 Ω',
  );
});

test('Cp and Rp of that capacitor give its series values back', () => {
  expect(derive('9.901 µF parallel', '160.75 Ω')).toBe(
    '|Z| 15.99 Ω, θ -84.29 °, X -15.92 Ω, D 0.1000, Q 10.00, Cs 10.00 µF, ESR 1.592 Ω, Cp* 9.901 µF, Rp* 160.75 Ω',
  );
});

test('Ls and Q: X = 2π · 10 kHz · 1 mH = 62.832 Ω, Rs = X / 2, and Lp = 1.25 Ls', () => {
  expect(derive('1000.0 µH series', 'Q 2.000', 10_000)).toBe(
    '|Z| 70.25 Ω, θ 63.43 °, X 62.832 Ω, D 0.5000, Q* 2.000, Ls* 1000.0 µH, ESR 31.42 Ω, Lp 1.2500 mH, Rp 157.08 Ω',
  );
});

test('Lp and θ: at 45°, Rp = 2π · 100 Hz · 1 H = 628.3 Ω, and the series values are half the parallel ones', () => {
  expect(derive('1.0000 H parallel', '45.0 °', 100)).toBe(
    '|Z| 444.3 Ω, θ* 45.0 °, X 314 Ω, D 1.000, Q 1.000, Ls 500 mH, ESR 314.16 Ω, Lp* 1.0000 H, Rp 628 Ω',
  );
});

test('Cs and ESR: two digits of ESR give two of D, from 0.21 Ω / 2.8219 Ω', () => {
  expect(derive('470.0 µF series', '0.21 Ω', 120)).toBe(
    '|Z| 2.830 Ω, θ -85.7 °, X -2.822 Ω, D 0.074, Q 13.4, Cs* 470.0 µF, ESR* 0.21 Ω, Cp 467.4 µF, Rp 38 Ω',
  );
});

test('Rs and θ: X = 100 Ω · tan(-30°) = -57.74 Ω, which is 2.757 µF', () => {
  expect(derive('100.00 Ω series', '-30.0 °')).toBe(
    '|Z| 115.5 Ω, θ* -30.0 °, X -57.7 Ω, D 1.732, Q 0.577, Cs 2.76 µF, ESR* 100.00 Ω, Cp 689 nF, Rp 133.3 Ω',
  );
});

test('Rp and θ: |Z| = 1 kΩ · cos 60°, and Lp = 577.35 Ω / (2π · 1 kHz)', () => {
  expect(derive('1.0000 kΩ parallel', '60.0 °')).toBe(
    '|Z| 500 Ω, θ* 60.0 °, X 433.0 Ω, D 0.577, Q 1.732, Ls 68.9 mH, ESR 250 Ω, Lp 91.9 mH, Rp* 1.0000 kΩ',
  );
});

test.each(['D 0.0000', '-90.0 °'])('a loss too small to show, %s, gives no Q and no Rp', (second) => {
  expect(derive('100.00 nF series', second)).toMatch(/^\|Z\| 1.5915 kΩ, .*Q \?, .*ESR 0(\.0)? Ω, Cp 100.00 nF, Rp \?$/);
});

test.each(['', 'D OL', '1.2 %', 'Q 0.000'])('without a usable loss (%s) only the reactance follows', (second) => {
  expect(derive('100.0 nF series', second)).toMatch(/^\|Z\| \?, θ \?, X -1.592 kΩ, .*ESR \?, Cp \?, Rp \?$/);
});

test('a phase that contradicts the function gives nothing', () => {
  expect(derive('100.0 nF series', '30.0 °')).toBe('|Z| ?, θ* 30.0 °, X ?, D ?, Q ?, Cs* 100.0 nF, ESR ?, Cp ?, Rp ?');
});

test.each([
  'OL µF series',
  '0.0 pF series',
  '-0.3 pF series',
  '1.0 µF series relative',
  '1.0 µF series reference',
  '1.0 µF series max',
  '1.0 Ω dc',
])('nothing is derived from %s', (main) => expect(derive(main, 'D 0.1000')).toBe(''));

test('displays are named as on the meter', () => {
  const symbols = (...reading) => [lcrReading(...reading).main, lcrReading(...reading).secondary].map(symbolOf);
  expect(symbols('1.0 µF series', '1.0 Ω')).toEqual(['Cs', 'ESR']);
  expect(symbols('1.0 mH parallel', '1.0 Ω')).toEqual(['Lp', 'Rp']);
  expect(symbols('1.0 Ω series sorting', '1.0 Ω')).toEqual(['Rs', 'Rs']);
  expect(symbolOf(lcrReading('1.0 Ω dc').main)).toBe('DCR');
});
