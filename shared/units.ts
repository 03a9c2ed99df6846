/** µ is U+00B5. */
export const PREFIX_EXPONENTS = { f: -15, p: -12, n: -9, µ: -6, m: -3, '': 0, k: 3, M: 6, G: 9, T: 12 } as const;
export type Prefix = keyof typeof PREFIX_EXPONENTS;

const PREFIXES = Object.keys(PREFIX_EXPONENTS) as Prefix[];

/** What each unit measures, unless a driver says otherwise. Ω is U+03A9. */
const QUANTITIES = new Map(
  Object.entries({
    V: 'voltage',
    A: 'current',
    Ω: 'resistance',
    F: 'capacitance',
    H: 'inductance',
    Hz: 'frequency',
    S: 'conductance',
    s: 'time',
    W: 'power',
    VA: 'apparent-power',
    Ah: 'charge',
    Wh: 'energy',
    '%': 'duty-cycle',
    '°C': 'temperature',
    '°F': 'temperature',
    K: 'temperature',
    '°': 'phase',
    dBm: 'power',
    dBV: 'voltage',
    dB: 'gain',
    rpm: 'rotation',
    '': 'number',
  }),
);

const PREFIXED_UNITS = new Set(['V', 'A', 'Ω', 'F', 'H', 'Hz', 'S', 's', 'W', 'VA', 'Ah', 'Wh']);

export function quantityOf(unit: string): string {
  return QUANTITIES.get(unit) ?? 'number';
}

export function isPrefix(text: string): text is Prefix {
  return Object.hasOwn(PREFIX_EXPONENTS, text);
}

/** Splits `kΩ` into its prefix and unit. A symbol that is not a prefixed unit, such as `dBm`, stays whole. */
export function splitUnit(symbol: string): { prefix: Prefix; unit: string } {
  const first = symbol.slice(0, 1);
  const rest = symbol.slice(1);
  return isPrefix(first) && PREFIXED_UNITS.has(rest) ? { prefix: first, unit: rest } : { prefix: '', unit: symbol };
}

const EXACT_POWERS = Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** The double nearest to `counts` × 10^`exponent`. One operation on exact operands rounds only once. */
export function scaleCounts(counts: number, exponent: number): number {
  const power = EXACT_POWERS[Math.abs(exponent)];
  if (power === undefined) return Number(`${counts}e${exponent}`);
  return exponent < 0 ? counts / power : counts * power;
}

/** The prefix that puts `value` between 1 and 1000, or none for a unit that takes none. */
export function prefixFor(value: number, unit: string): Prefix {
  if (value === 0 || !Number.isFinite(value) || !PREFIXED_UNITS.has(unit)) return '';
  const decade = Number(value.toExponential().split('e')[1]);
  const exponent = Math.max(-15, Math.min(12, Math.floor(decade / 3) * 3));
  return PREFIXES.find((prefix) => PREFIX_EXPONENTS[prefix] === exponent) ?? '';
}

export function withUnit(digits: string, prefix: Prefix, unit: string): string {
  return prefix || unit ? `${digits} ${prefix}${unit}` : digits;
}

/** A computed value, such as a mean, to a number of significant digits: `4.700 kΩ`. */
export function formatQuantity(value: number, unit: string, significantDigits = 5): string {
  if (!Number.isFinite(value)) return '—';
  const rounded = Number(value.toPrecision(significantDigits));
  const prefix = prefixFor(rounded, unit);
  const scaled = scaleCounts(rounded, -PREFIX_EXPONENTS[prefix]);
  const large = Math.abs(scaled) >= 10 ** significantDigits && Math.abs(scaled) < 1e15;
  return withUnit(large ? scaled.toFixed(0) : scaled.toPrecision(significantDigits), prefix, unit);
}
