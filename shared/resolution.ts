import { fromCounts, withoutValue, type Measurement, type Scale } from './reading';
import { PREFIX_EXPONENTS, prefixFor, scaleCounts } from './units';

const MOST_DIGITS = 9;
const DIGITS_OF_EXACT_VALUE = 6;
const FINEST_DECADE = -18;

/** What one count of the last digit is worth, in the unprefixed unit. */
export function stepOf({ prefix, decimals }: Pick<Measurement, 'prefix' | 'decimals'>): number {
  return scaleCounts(1, PREFIX_EXPONENTS[prefix] - decimals);
}

/** The margin keeps 0.00099999 from counting as a decade below 0.001. */
const decadeOf = (size: number): number => Math.floor(Math.log10(size * 1.01));

/** A computed value whose last digit is the one that `step` moves. A step of 0 means that the value is exact. */
export function fromResolution(value: number, step: number, scale: Omit<Scale, 'prefix' | 'decimals'>): Measurement {
  if (Math.abs(value) >= 1e15) return withoutValue(value < 0 ? 'negative-overload' : 'overload', scale);
  if (value === 0 && step === 0) return fromCounts(0, scale);
  const leading = decadeOf(Math.abs(value));
  const supported = step > 0 ? decadeOf(step) : leading - DIGITS_OF_EXACT_VALUE + 1;
  const last = Math.min(15, Math.max(supported, leading - MOST_DIGITS + 1, FINEST_DECADE));
  const counts = Math.sign(value) * Math.round(scaleCounts(Math.abs(value), -last)) || 0;
  // 470 Ω to the nearest 10 Ω is written 0.47 kΩ, because the 0 of 470 would claim a digit.
  const prefix = prefixFor(Math.max(Math.abs(scaleCounts(counts, last)), scaleCounts(1, last + 2)), scale.unit);
  const decimals = PREFIX_EXPONENTS[prefix] - last;
  return fromCounts(scaleCounts(counts, Math.max(0, -decimals)), { ...scale, prefix, decimals: Math.max(0, decimals) });
}
