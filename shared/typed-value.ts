import { BenchError } from './errors';
import { formatQuantity, PREFIX_EXPONENTS, type Prefix } from './units';

export interface TypedValue {
  /** In the unprefixed unit. */
  value: number;
  /** Undefined where none was typed. */
  unit?: string;
}

const UNITS = [
  'V',
  'A',
  'Ω',
  'F',
  'H',
  'Hz',
  's',
  'S',
  'W',
  'VA',
  'Ah',
  'Wh',
  '%',
  '°C',
  '°F',
  '°',
  'dB',
  'dBm',
  'dBV',
];
const UNIT_SPELLINGS = new Map<string, string>([
  ...UNITS.map((unit) => [unit.toLowerCase(), unit] as const),
  ...['r', 'ohm', 'ohms'].map((spelling) => [spelling, 'Ω'] as const),
  ['c', '°C'],
  ['rpm', 'rpm'],
]);

const PREFIX_SPELLINGS: readonly (readonly [RegExp, Prefix])[] = [
  [/^meg/i, 'M'],
  [/^f/, 'f'],
  [/^p/i, 'p'],
  [/^n/i, 'n'],
  [/^[uµ]/i, 'µ'],
  [/^m/, 'm'],
  [/^k/i, 'k'],
  [/^M/, 'M'],
  [/^G/, 'G'],
];

const LONGEST_TEXT = 40;
const PLAIN = /^([+-]?(?:\d+[.,]?\d*|[.,]\d+))(?:e([+-]?\d{1,3}))? ?(\D*)$/i;
/** The marking code of IEC 60062, where a letter stands for the point: `4k7`, `R47`, `3V3`, `2u2F`. */
const MARKED = /^([+-]?\d*)(\p{L})(\d+) ?(\D*)$/u;

const refuse = (message: string): BenchError => new BenchError('bad-input', message);

function readUnit(spelling: string): string | undefined {
  return UNITS.includes(spelling) ? spelling : UNIT_SPELLINGS.get(spelling.toLowerCase());
}

function readSymbol(symbol: string, expectedUnit?: string): { prefix: Prefix; unit?: string } | undefined {
  if (symbol === '') return { prefix: '' };
  const whole = symbol === expectedUnit ? symbol : readUnit(symbol);
  if (whole) return { prefix: '', unit: whole };
  for (const [spelling, prefix] of PREFIX_SPELLINGS) {
    if (!spelling.test(symbol)) continue;
    const rest = symbol.replace(spelling, '');
    const unit = readUnit(rest);
    if (unit || rest === '') return { prefix, unit };
  }
  return undefined;
}

/** Reads `4k7`, `4,7 µF`, `100n`, `1e-3` or `3V3`. Refuses what could mean two things, or is not in `expectedUnit`. */
export function parseTypedValue(typed: string, expectedUnit?: string): TypedValue {
  const shown = typed.trim().slice(0, LONGEST_TEXT);
  // NFKC joins the two omegas and the two mus, but picks the mu that readings do not use.
  const text = shown.normalize('NFKC').replaceAll('\u03bc', 'µ').replace('\u2212', '-');
  const plain = PLAIN.exec(text);
  const marked = plain ? null : MARKED.exec(text);
  const digits = marked ? `${marked[1]}.${marked[3]}` : plain?.[1];
  const symbol = (marked ? `${marked[2]}${marked[4]}` : (plain?.[3] ?? '')).replaceAll(' ', '');
  const scale = readSymbol(symbol.replace(/^r(?=Ω|ohm)/i, ''), expectedUnit);
  if (digits === undefined || !scale || typed.trim() !== shown) {
    throw refuse(`"${shown}" is not a value. Write it like 4.7k, 4k7 or 100 nF.`);
  }
  if (/^[+-]?[1-9]\d{0,2},\d{3}$/.test(digits)) {
    throw refuse(`"${shown}" could mean two things. Write ${digits.replace(',', '.')} or ${digits.replace(',', '')}.`);
  }
  if (/^(M[AFHV]|mhz)$/.test(symbol)) {
    throw refuse(`"${shown}" could mean two things. Write m for milli and M for mega, as in mA and MHz.`);
  }
  if (scale.unit !== undefined && expectedUnit !== undefined && scale.unit !== expectedUnit) {
    throw refuse(`"${shown}" is in ${scale.unit}. Give ${expectedUnit ? `a value in ${expectedUnit}` : 'a number'}.`);
  }
  const value = Number(`${digits.replace(',', '.')}e${Number(plain?.[2] ?? 0) + PREFIX_EXPONENTS[scale.prefix]}`);
  if (!Number.isFinite(value)) throw refuse(`"${shown}" is too large. Check its exponent.`);
  return { value, unit: scale.unit };
}

/** A value that someone chose, without trailing zeros: `4.7 kΩ`. `parseTypedValue` reads it back. */
export function formatTypedValue(value: number, unit: string): string {
  return formatQuantity(value, unit, 10).replace(/(\.\d*?)0*(?= |e|$)/, (_, kept: string) =>
    kept === '.' ? '' : kept,
  );
}
