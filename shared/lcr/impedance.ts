// The arithmetic of a part at one frequency, Z = R + jX. What is not known is NaN, and spreads to what depends on it.
import type { CircuitModel, Element } from './reading';

export interface Impedance {
  resistance: number;
  reactance: number;
}

/** What the meter was set to. `second` is the symbol of its secondary display. */
export interface Setup {
  element: Element;
  model: CircuitModel;
  second: string;
  hertz: number;
}

const DEGREE = Math.PI / 180;

/** Exact at 0° and ±90°, where a rounding error would turn an infinite Q into a large one. */
const tangent = (degrees: number): number => Math.sin(degrees * DEGREE) / Math.sin((90 - Math.abs(degrees)) * DEGREE);

/** Turns an admittance into an impedance. */
function invert(conductance: number, susceptance: number): Impedance {
  const squared = conductance ** 2 + susceptance ** 2;
  return { resistance: conductance / squared, reactance: -susceptance / squared };
}

function dissipationOf(second: string, value: number): number {
  if (second === 'D') return value;
  const quality = second === 'θ' ? Math.abs(tangent(value)) : second === 'Q' ? value : NaN;
  return quality > 0 ? 1 / quality : NaN;
}

/** From the two displays. */
export function impedanceOf({ element, model, second, hertz }: Setup, main: number, secondary: number): Impedance {
  if (element === 'R') {
    // Only θ says whether the rest of a resistor is inductive or capacitive.
    const ratio = second === 'θ' ? tangent(secondary) : NaN;
    return model === 'series' ? { resistance: main, reactance: main * ratio } : invert(1 / main, -ratio / main);
  }
  const omega = 2 * Math.PI * hertz;
  const reactance = element === 'L' ? omega * main : -1 / (omega * main);
  if (second === 'θ' && secondary * reactance < 0) return { resistance: NaN, reactance: NaN };
  const loss = dissipationOf(second, secondary);
  if (model === 'series') return { resistance: second === 'ESR' ? secondary : loss * Math.abs(reactance), reactance };
  return invert(second === 'Rp' ? 1 / secondary : loss / Math.abs(reactance), -1 / reactance);
}

const squaredSize = ({ resistance, reactance }: Impedance): number => resistance ** 2 + reactance ** 2;
const parallelReactance = (z: Impedance): number => squaredSize(z) / z.reactance;

export interface Formula {
  name: string;
  unit: string;
  /** `omega` is 2πf. */
  of(z: Impedance, omega: number): number;
}

// prettier-ignore
export const FORMULAS = {
  '|Z|': { name: 'Impedance', unit: 'Ω', of: (z) => Math.sqrt(squaredSize(z)) },
  θ: { name: 'Phase', unit: '°', of: (z) => Math.atan2(z.reactance, z.resistance) / DEGREE },
  X: { name: 'Reactance', unit: 'Ω', of: (z) => z.reactance },
  D: { name: 'Dissipation factor', unit: '', of: (z) => z.resistance / Math.abs(z.reactance) },
  Q: { name: 'Quality factor', unit: '', of: (z) => Math.abs(z.reactance) / z.resistance },
  Cs: { name: 'Series capacitance', unit: 'F', of: (z, omega) => -1 / (omega * z.reactance) },
  Ls: { name: 'Series inductance', unit: 'H', of: (z, omega) => z.reactance / omega },
  ESR: { name: 'Series resistance', unit: 'Ω', of: (z) => z.resistance },
  Cp: { name: 'Parallel capacitance', unit: 'F', of: (z, omega) => -1 / (omega * parallelReactance(z)) },
  Lp: { name: 'Parallel inductance', unit: 'H', of: (z, omega) => parallelReactance(z) / omega },
  Rp: { name: 'Parallel resistance', unit: 'Ω', of: (z) => squaredSize(z) / z.resistance },
} as const satisfies Record<string, Formula>;
