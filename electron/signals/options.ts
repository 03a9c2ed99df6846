import { BenchError } from '@shared/errors';
import type { OptionDeclaration, OptionValue } from '@shared/signals';
import { didYouMean } from '../runtime/suggestion';

export type OptionDeclarations = Readonly<Record<string, OptionDeclaration>>;
export type ValuesOf<Declared extends OptionDeclarations> = { [Key in keyof Declared]: Declared[Key]['default'] };

export function choice<const Value extends OptionValue>(
  label: string,
  choices: readonly Value[],
  fallback: NoInfer<Value>,
): OptionDeclaration<Value> {
  return { label, choices, default: fallback };
}

export function yesNo(label: string, fallback: 'yes' | 'no' = 'no'): OptionDeclaration<'yes' | 'no'> {
  return choice(label, ['yes', 'no'], fallback);
}

export function whole(label: string, fallback: number, min = 0, max?: number): OptionDeclaration<number> {
  return { label, default: fallback, min, max };
}

export function text(label: string, fallback = ''): OptionDeclaration<string> {
  return { label, default: fallback };
}

export const SAMPLE_RATE: OptionDeclaration<number> = { ...whole('Sample rate in Hz', 0), fractional: true };

/** Reads `9600`, `0x0a`, `125k` or `2.5 MHz`. As in sigrok, `m` is mega. NaN if it is none of these. */
export function parseAmount(written: string): number {
  const compact = written.trim().toLowerCase();
  if (/^0x[\da-f]+$/.test(compact)) return Number(compact);
  const [, digits, exponent = '0', prefix = ''] =
    /^(-?\d+(?:\.\d+)?)(?:e([+-]?\d{1,2}))? ?([kmgt]?)(?:hz)?$/.exec(compact) ?? [];
  return Number(`${digits}e${Number(exponent) + 3 * ['', 'k', 'm', 'g', 't'].indexOf(prefix)}`);
}

const SYNONYMS = new Map(Object.entries({ true: 'yes', on: 'yes', 1: 'yes', false: 'no', off: 'no', 0: 'no' }));

function readValue(option: OptionDeclaration, written: string, subject: string): OptionValue {
  const { choices, min = -Infinity, max = Number.MAX_SAFE_INTEGER, fractional } = option;
  const refuse = (expected: string): never => {
    throw new BenchError('usage', `${subject} cannot be "${written}". Give ${expected}.`);
  };
  if (choices) {
    const lower = written.toLowerCase();
    const fits = (each: OptionValue): boolean =>
      typeof each === 'number'
        ? each === parseAmount(written)
        : [lower, SYNONYMS.get(lower)].includes(each.toLowerCase());
    return choices.find(fits) ?? refuse(`one of ${choices.join(', ')}`);
  }
  if (typeof option.default === 'string') return written;
  const amount = parseAmount(written);
  if (amount >= min && amount <= max && (fractional || Number.isInteger(amount))) return amount;
  return refuse(`a ${fractional ? '' : 'whole '}number from ${min}${option.max === undefined ? ' up' : ` to ${max}`}`);
}

/** Checks what was typed against the declaration, and fills in the defaults. `owner` is such as "the uart decoder". */
export function readOptions<Declared extends OptionDeclarations>(
  declared: Declared,
  given: Readonly<Record<string, string>>,
  owner: string,
  alsoKnown: readonly string[] = [],
): ValuesOf<Declared> {
  const unknown = Object.keys(given).find((key) => !Object.hasOwn(declared, key));
  if (unknown !== undefined) {
    const known = [...alsoKnown, ...Object.keys(declared)];
    throw new BenchError(
      'usage',
      `There is no option "${unknown}" in ${owner}.${didYouMean(unknown, known)} It has ${known.join(', ') || 'none'}.`,
    );
  }
  const values = Object.entries(declared).map(([key, option]) => {
    const written = given[key];
    return [key, written === undefined ? option.default : readValue(option, written, `The option ${key} of ${owner}`)];
  });
  return Object.fromEntries(values) as ValuesOf<Declared>;
}
