// What the 21 characters of the answer to STAT? mean in each series.
// Source: the sigrok wiki's page "Agilent U12xxx series", which counts places from 1, as here.
import type { Flag } from '@shared/reading';
import type { MeterFunction } from './functions';

export type Series = 'u123x' | 'u124x' | 'u124xc' | 'u125x' | 'u127x' | 'u128x';

const SHARED_PLACES = { 1: 'min-max', 2: 'relative' };
const PLACES: Readonly<Record<Series, Readonly<Record<number, Flag>>>> = {
  u123x: { 3: 'hold', 4: 'hold', 17: 'continuity', 19: 'low-battery' },
  u124x: { 8: 'hold', 21: 'auto' },
  u124xc: { 4: 'lead-error', 8: 'hold', 12: 'hold' },
  u125x: { 5: 'peak', 8: 'hold', 19: 'low-battery', 21: 'auto' },
  u127x: { 17: 'continuity', 20: 'low-pass' },
  u128x: { 4: 'lead-error', 5: 'peak', 8: 'hold', 12: 'hold', 18: 'low-battery', 20: 'low-pass' },
};

export function seriesOf(model: string): Series | undefined {
  const name = `u${model.slice(1, 4)}x${/^U124.C/.test(model) ? 'c' : ''}`;
  return Object.hasOwn(PLACES, name) ? (name as Series) : undefined;
}

/** Adds the flags, and corrects the functions that CONF? reports as plain volts. */
export function withStatus(chosen: MeterFunction, status: string, series: Series): MeterFunction {
  const places = Object.entries({ ...SHARED_PLACES, ...PLACES[series] });
  // libsigrok has a 4 for the U128x's peak hold.
  const isLit = ([place, flag]: [string, Flag]): boolean =>
    (flag === 'peak' ? /[14]/ : /1/).test(status.charAt(Number(place) - 1));
  const lit = places.filter(isLit).map(([, flag]) => flag);
  const modes = [...new Set(lit)].filter((flag) => flag !== 'continuity' || chosen.unit === 'Ω');
  if (series === 'u123x' && chosen.mayBeScaled === 'm' && status[7] === '1') {
    return { unit: '', quantity: 'temperature', prefix: '', decimals: 1, flags: modes };
  }
  const flags = [...(chosen.flags ?? []), ...modes];
  const decibels = { M: 'dBm', V: 'dBV' }[status.charAt(2).toUpperCase()];
  const hasDecibels = (series === 'u125x' || series === 'u128x') && chosen.unit === 'V' && !flags.includes('diode');
  return hasDecibels && decibels ? { unit: decibels, flags } : { ...chosen, flags };
}
