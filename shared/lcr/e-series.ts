// The preferred values of IEC 60063.
import type { Measurement } from '../reading';
import { fromResolution, stepOf } from '../resolution';
import { formatQuantity, scaleCounts } from '../units';
import { partValueOf } from './reading';

// prettier-ignore
const E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];
/** Unlike E24, it follows its formula, but for one value. */
const E192 = Array.from({ length: 192 }, (_, index) => Math.round(100 * 10 ** (index / 192))).map((digits) =>
  digits === 919 ? 920 : digits,
);
const every = (nth: number, series: readonly number[]): number[] => series.filter((_, index) => index % nth === 0);

/** The digits of one decade. */
export const E_SERIES = {
  E6: every(4, E24),
  E12: every(2, E24),
  E24,
  E48: every(4, E192),
  E96: every(2, E192),
  E192,
} as const;

export interface PreferredValue {
  series: string;
  /** `4.7 µF` */
  nominal: string;
  /** Of the part from the nominal value: `+2.38 %`. */
  deviation: string;
}

/** For each series, the value from which the part deviates by the fewest percent. */
export function preferredValuesOf(main: Measurement): PreferredValue[] {
  const value = partValueOf(main);
  if (value === undefined) return [];
  return Object.entries(E_SERIES).map(([series, decade]) => {
    const digits = String(decade[0]).length;
    const exponent = Math.floor(Math.log10(value)) - digits + 1;
    const nominal = [...decade, 10 ** digits]
      .map((counts) => scaleCounts(counts, exponent))
      .reduce((best, each) => (Math.abs(value / each - 1) < Math.abs(value / best - 1) ? each : best));
    const percent = fromResolution(100 * (value / nominal - 1), (100 * stepOf(main)) / nominal, { unit: '%' });
    const sign = (percent.value ?? 0) > 0 ? '+' : '';
    return { series, nominal: formatQuantity(nominal, main.unit, digits), deviation: sign + percent.display };
  });
}
