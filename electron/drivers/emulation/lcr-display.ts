import { PREFIX_EXPONENTS } from '@shared/units';
import type { Display } from './display';

/** Reads `4.700 µF series | 0.0312 _ d | 1 kHz`. The small display may be left out, and so may a frequency of 1 kHz. */
export function lcrPartsOf({ others }: Display): { small: Display | undefined; hertz: number } {
  const frequency = others.find(({ unit }) => unit === 'Hz');
  return {
    small: others.find((other) => other !== frequency),
    hertz: frequency ? frequency.counts * 10 ** (PREFIX_EXPONENTS[frequency.prefix] - frequency.decimals) : 1000,
  };
}
