/** A unit as powers of base units: ohms are `{ V: 1, A: -1 }`. A unit that we do not know is a base of its own. */
export interface Dimension {
  powers: Readonly<Record<string, number>>;
  /** An RMS value of alternating voltage or current. */
  alternating?: boolean;
}

const DERIVED = new Map<string, Dimension['powers']>([
  ['', {}],
  ['W', { V: 1, A: 1 }],
  ['Ω', { V: 1, A: -1 }],
  ['S', { V: -1, A: 1 }],
  ['Hz', { s: -1 }],
  ['F', { V: -1, A: 1, s: 1 }],
  ['H', { V: 1, A: -1, s: 1 }],
  ['Ah', { A: 1, h: 1 }],
  ['Wh', { V: 1, A: 1, h: 1 }],
]);

export function dimensionOf(unit: string, alternating = false): Dimension {
  return { powers: DERIVED.get(unit) ?? { [unit]: 1 }, alternating };
}

function spell(powers: Dimension['powers']): string {
  return Object.entries(powers)
    .filter(([, power]) => power !== 0)
    .map(([base, power]) => (power === 1 ? base : `${base}^${power}`))
    .sort()
    .join('·');
}

export function unitOf({ powers }: Dimension): string {
  const spelt = spell(powers);
  return [...DERIVED].find(([, derived]) => spell(derived) === spelt)?.[0] ?? spelt;
}

export function raise({ powers }: Dimension, exponent: number): Dimension {
  return { powers: Object.fromEntries(Object.entries(powers).map(([base, power]) => [base, power * exponent])) };
}

export function multiply(a: Dimension, b: Dimension): Dimension {
  const powers = new Map(Object.entries(a.powers));
  for (const [base, power] of Object.entries(b.powers)) powers.set(base, (powers.get(base) ?? 0) + power);
  const product = { powers: Object.fromEntries(powers), alternating: !a.alternating !== !b.alternating };
  // Two meters cannot see the phase between them, so RMS volts times RMS amperes is only the apparent power.
  return a.alternating && b.alternating && unitOf(product) === 'W' ? dimensionOf('VA') : product;
}
