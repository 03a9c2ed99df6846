import { dimensionOf, multiply, raise, unitOf, type Dimension } from './dimension';
import type { Term } from './parse';
import { Integral, MovingAverage, type Estimate, type Memory } from './running';

export interface Operation {
  operandCount: number;
  /** Its operands, for the message when they are wrong. */
  example: string;
  accepts?(operands: readonly Term[]): boolean;
  /** The unit of the result, or a sentence that says why the operands' units do not fit. */
  dimension(a: Dimension, b: Dimension, operands: readonly Term[]): Dimension | string;
  /** Either a plain function, or the start of something that remembers earlier values. */
  work: { compute(a: number, b: number): number } | { start(operands: readonly Term[]): Memory };
}

const NUMBER = dimensionOf('');
const LONGEST_AVERAGE = { seconds: 86_400, results: 100_000 };

/** The result, and how far it moves when each operand moves by its own step. */
export function estimate(compute: (a: number, b: number) => number, a: Estimate, b: Estimate): Estimate {
  const value = compute(a.value, b.value);
  const swing = (stepA: number, stepB: number): number => {
    const up = Math.abs(compute(a.value + stepA, b.value + stepB) - value);
    const down = Math.abs(compute(a.value - stepA, b.value - stepB) - value);
    if (Number.isFinite(up + down)) return (up + down) / 2;
    return [up, down].find(Number.isFinite) ?? Math.abs(value);
  };
  return { value, step: swing(a.step, 0) + swing(0, b.step) };
}

/** A plain number takes the unit of what it is added to. */
function alike(a: Dimension, b: Dimension): Dimension | string {
  if (unitOf(a) === '') return b;
  return unitOf(b) === '' || unitOf(a) === unitOf(b)
    ? a
    : `This mixes ${unitOf(a)} with ${unitOf(b)}. Check the dials.`;
}

function constantOf(term: Term | undefined): number | undefined {
  if (term?.kind === 'constant') return term.value;
  const negated = term?.kind === 'operation' && term.operation === NEGATION ? constantOf(term.operands[0]) : undefined;
  return negated === undefined ? undefined : -negated;
}

function unary(compute: (x: number) => number, dimension: Operation['dimension'] = () => NUMBER): Operation {
  return { operandCount: 1, example: 'x', dimension, work: { compute } };
}

function binary(compute: (a: number, b: number) => number, dimension: Operation['dimension']): Operation {
  return { operandCount: 2, example: 'a, b', dimension, work: { compute } };
}

function total(unit: string, example: string): Operation {
  return {
    operandCount: 1,
    example,
    dimension: (rate) =>
      unitOf(rate) === unit
        ? dimensionOf(`${unit}h`)
        : `${unit}h needs a value in ${unit}, not ${unitOf(rate) || 'a plain number'}. Check the dials, or give constants their unit, as in V / 10mΩ.`,
    work: { start: () => new Integral() },
  };
}

function windowOf(term: Term | undefined): { durationMs: number } | { count: number } | undefined {
  if (term?.kind !== 'constant' || term.value <= 0) return undefined;
  const { value, unit } = term;
  if (unit === 's') return value <= LONGEST_AVERAGE.seconds ? { durationMs: value * 1000 } : undefined;
  return !unit && Number.isInteger(value) && value <= LONGEST_AVERAGE.results ? { count: value } : undefined;
}

const average: Operation = {
  operandCount: 2,
  example: 'x, 10s) for a time up to 24h, or like average(x, 8',
  accepts: ([, window]) => windowOf(window) !== undefined,
  dimension: (x) => x,
  work: { start: ([, window]) => new MovingAverage(windowOf(window) ?? { count: 1 }) },
};

const same = (x: Dimension): Dimension => x;
const divide = (a: Dimension, b: Dimension): Dimension => ({
  powers: multiply(a, raise(b, -1)).powers,
  alternating: a.alternating && !b.alternating,
});
const power: Operation['dimension'] = (base, _, [, exponent]) => raise(base, constantOf(exponent) ?? 0);

export const NEGATION = unary((x) => -x, same);

export const OPERATORS = new Map<string, Operation>([
  ['+', binary((a, b) => a + b, alike)],
  ['-', binary((a, b) => a - b, alike)],
  ['*', binary((a, b) => a * b, multiply)],
  ['/', binary((a, b) => a / b, divide)],
  ['^', binary(Math.pow, power)],
]);

export const FUNCTIONS = new Map<string, Operation>([
  ['abs', unary(Math.abs, same)],
  ['sqrt', unary(Math.sqrt, (x) => raise(x, 0.5))],
  ['exp', unary(Math.exp)],
  ['ln', unary(Math.log)],
  ['log10', unary(Math.log10)],
  ['sin', unary(Math.sin)],
  ['cos', unary(Math.cos)],
  ['tan', unary(Math.tan)],
  ['atan', unary(Math.atan)],
  ['min', binary(Math.min, alike)],
  ['max', binary(Math.max, alike)],
  ['average', average],
  ['ah', total('A', 'I')],
  ['wh', total('W', 'V * I')],
]);
