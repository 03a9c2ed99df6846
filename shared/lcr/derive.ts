import type { Measurement } from '../reading';
import { fromResolution, stepOf } from '../resolution';
import { FORMULAS, impedanceOf, type Formula } from './impedance';
import { elementOf, modelOf, partValueOf, symbolOf, type LcrReading } from './reading';

export type ParameterSymbol = keyof typeof FORMULAS;

export interface Parameter {
  symbol: ParameterSymbol;
  name: string;
  /** Absent where the displays do not determine it, such as Q while D is 0. */
  shown?: Measurement;
  /** False for the meter's own two. */
  isDerived: boolean;
}

/** What the last of `digits` significant digits of `value` is worth. */
function lastDigitOf(value: number, digits: number): number {
  return value === 0 ? 0 : 10 ** (Number(value.toExponential(digits - 1).split('e')[1]) - digits + 1);
}

/** Shows `compute` down to the digit that one count of each display moves, in no more digits than `main` has. */
function withSupportedDigits(
  compute: (main: number, secondary: number) => number,
  { main, secondary }: LcrReading,
  unit: string,
): Measurement | undefined {
  const [first, second] = [main.value ?? NaN, secondary?.value ?? NaN];
  const value = compute(first, second);
  const swing = (byFirst: number, bySecond: number): number =>
    2 *
    Math.max(...[-0.5, 0.5].map((half) => Math.abs(compute(first + half * byFirst, second + half * bySecond) - value)));
  const step = swing(stepOf(main), 0) + (secondary ? swing(0, stepOf(secondary)) : 0);
  if (!Number.isFinite(value) || !Number.isFinite(step)) return undefined;
  const mainDigits = String(Math.round(first / stepOf(main))).length;
  return fromResolution(value, Math.max(step, lastDigitOf(value, mainDigits)), { unit });
}

/** The part in both models. Empty with direct current, and while the main display is not the part's value. */
export function parametersOf(reading: LcrReading): Parameter[] {
  const { main, secondary, hertz } = reading;
  const [element, model, value] = [elementOf(main), modelOf(main), partValueOf(main)];
  if (!element || !model || value === undefined || hertz === 0) return [];
  const setup = { element, model, hertz, second: secondary ? symbolOf(secondary) : '' };
  const { reactance } = impedanceOf(setup, value, secondary?.value ?? NaN);
  const reactive = element !== 'R' ? element : reactance > 0 ? 'L' : reactance < 0 ? 'C' : undefined;
  const symbols: ParameterSymbol[] = ['|Z|', 'θ', 'X', 'D', 'Q'];
  symbols.push(...(reactive ? ([`${reactive}s`, 'ESR', `${reactive}p`, 'Rp'] as const) : (['ESR', 'Rp'] as const)));

  return symbols.map((symbol) => {
    const { name, unit, of }: Formula = FORMULAS[symbol];
    const measured = [main, secondary].find((shown) => shown && symbolOf(shown).replace('Rs', 'ESR') === symbol);
    const compute = (first: number, second: number): number =>
      of(impedanceOf(setup, first, second), 2 * Math.PI * hertz);
    return { symbol, name, shown: measured ?? withSupportedDigits(compute, reading, unit), isDerived: !measured };
  });
}

export function parameterOf(reading: LcrReading, wanted: ParameterSymbol): Parameter | undefined {
  return parametersOf(reading).find(({ symbol }) => symbol === wanted);
}
