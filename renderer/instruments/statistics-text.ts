import { fromNumber, type Measurement } from '@shared/reading';
import { formatQuantity, PREFIX_EXPONENTS, scaleCounts } from '@shared/units';

/**
 * A statistic in the style of the present reading. A `measured` value may come from another range, so it keeps all its
 * own digits; a `computed` one gets no more than the meter resolves.
 */
export function statisticsText(value: number, like: Measurement, origin: 'measured' | 'computed'): string {
  const scaled = Number(scaleCounts(value, -PREFIX_EXPONENTS[like.prefix]).toPrecision(14));
  const ownDigits = scaled.toExponential().replace(/e.*|\D/g, '').length;
  const fits = like.state === 'ok' && Math.abs(scaled) * 10 ** like.decimals < 1e7;
  const isExact = Number(scaled.toFixed(like.decimals)) === scaled;
  if (fits && (isExact || origin === 'computed')) return fromNumber(scaled, like).display;
  return formatQuantity(value, like.unit, origin === 'measured' ? Math.min(9, ownDigits) : 4);
}
