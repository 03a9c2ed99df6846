import { scaleCounts } from '@shared/units';

export interface ValueAxis {
  ticks: number[];
  /** As many as tell the ticks apart. */
  significantDigits: number;
  /** From 0 at the first tick to 1 at the last. */
  fractionOf(value: number): number;
}

const countFrom = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

/** Logarithmic for values that span a decade. Else linear, and at least 4% high, so that noise is not drawn as a trend. */
export function valueAxisFor(values: readonly number[]): ValueAxis {
  const [low, high] = [Math.min(...values), Math.max(...values)];
  if (low > 0 && high / low >= 10) {
    const [first, last] = [Math.floor(Math.log10(low)), Math.ceil(Math.log10(high))];
    return {
      ticks: countFrom(first, last).map((exponent) => scaleCounts(1, exponent)),
      significantDigits: 1,
      fractionOf: (value) => (Math.log10(value) - first) / (last - first),
    };
  }
  const span = Math.max(high - low, 0.04 * Math.abs(high)) || 1;
  const exponent = Math.floor(Math.log10(span / 4));
  const multiple = [1, 2, 5].find((each) => scaleCounts(each, exponent) >= span / 4) ?? 10;
  const step = scaleCounts(multiple, exponent);
  const middle = (low + high) / 2;
  const [first, last] = [Math.floor((middle - span / 2) / step), Math.ceil((middle + span / 2) / step)];
  return {
    ticks: countFrom(first, last).map((index) => scaleCounts(index * multiple, exponent)),
    significantDigits: String(Math.max(-first, last) * multiple).length,
    fractionOf: (value) => (value / step - first) / (last - first),
  };
}
