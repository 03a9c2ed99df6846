// Agilent and Keysight U12xx: FETC? gives a bare number, whose meaning comes from CONF? and STAT?. A number counts
// only if both say the same before and after it, so a key pressed in between cannot give it the wrong unit.
// Sources: the sigrok wiki's page "Agilent U12xxx series"; libsigrok src/hardware/agilent-dmm.
import { isDeepStrictEqual } from 'node:util';
import { fromNumber, withoutValue, type Measurement } from '@shared/reading';
import { PREFIX_EXPONENTS, prefixFor, scaleCounts, type Prefix } from '@shared/units';
import type { Decoder } from '../driver';
import { textOf } from '../text-lines';
import { readFunction, type MeterFunction } from './functions';
import { seriesOf, withStatus, type Series } from './status';

const IDENTITY = /^(?:Agilent|Keysight) Technologies,(U12\d\d[A-C]X?),(\w+),V[\d.]+\r\n$/;
const STATUS = /^"\d\d\w{18}\d"\r\n$/;
const VALUE = /^[+-]\d\.\d{8}E[+-]\d\d\r\n$/;
/** Sent unasked: the dial's new position, or a letter for a key, the battery or the jacks. E answers a bad command. */
const NOTICE = /^\*(\d\d?|[BEIL])\r\n$/;
const OVERLOAD = 9.9e37;
const MAX_DECIMALS = 6;
const LARGEST_SHOWN = 1e6;

export function identityIn(packet: Uint8Array): { model: string; serialNumber: string } | undefined {
  const [, model, serialNumber] = IDENTITY.exec(textOf(packet)) ?? [];
  return model && serialNumber ? { model, serialNumber } : undefined;
}

export function isUnasked(packet: Uint8Array): boolean {
  return (NOTICE.exec(textOf(packet))?.[1] ?? 'E') !== 'E';
}

function decimalsOf(shown: number): number {
  return Number(shown.toPrecision(6)).toFixed(MAX_DECIMALS).replace(/0+$/, '').split('.')[1]?.length ?? 0;
}

/**
 * In the U123x's and U127x's mV, mA and µA functions, libsigrok takes the number to be in that unit, and the DmmLog
 * program takes it to be in volts or amperes. Most numbers fit a display in only one way. Undefined if both fit.
 * The number may have one digit more than the display.
 */
function isScaled(number: number, prefix: Prefix, series: Series): boolean | undefined {
  const [largest, mostDecimals] = prefix === 'µ' ? [3300, 3] : [660, series === 'u123x' ? 2 : 4];
  if (Math.abs(scaleCounts(number, -PREFIX_EXPONENTS[prefix])) > largest) return true;
  return Number(number.toFixed(mostDecimals)) === number ? undefined : false;
}

function measure(number: number, chosen: MeterFunction, scaled: boolean | undefined): Measurement {
  if (Math.abs(number) >= OVERLOAD) return withoutValue(number < 0 ? 'negative-overload' : 'overload', chosen);
  if (chosen.mayBeScaled && scaled === undefined && number !== 0) return withoutValue('blank', chosen);
  const prefix = chosen.prefix ?? (chosen.unit === 'V' ? '' : prefixFor(number, chosen.unit));
  const shown = chosen.mayBeScaled && scaled ? number : scaleCounts(number, -PREFIX_EXPONENTS[prefix]);
  if (Math.abs(shown) >= LARGEST_SHOWN) return withoutValue('blank', chosen);
  return fromNumber(shown, { ...chosen, prefix, decimals: Math.max(chosen.decimals ?? 0, decimalsOf(shown)) });
}

/** Follows the series that the meter names, so the driver of any model reads any other. */
export function createKeysightDecoder(series: Series): Decoder {
  /** The latest four, which at the end of a round are those to STAT?, CONF?, FETC? and STAT?. */
  let answers: string[] = [];
  const scaledByPrefix = new Map<Prefix, boolean | undefined>();

  const finish = (chosen: MeterFunction, number: number): Measurement => {
    const prefix = chosen.mayBeScaled;
    if (prefix && Math.abs(number) < OVERLOAD) {
      scaledByPrefix.set(prefix, isScaled(number, prefix, series) ?? scaledByPrefix.get(prefix));
    }
    return measure(number, chosen, prefix ? scaledByPrefix.get(prefix) : undefined);
  };

  const configured = (line: string): Measurement[] | undefined => {
    const chosen = /^".+"\r\n$/.test(line) ? readFunction(line.slice(1, -3), series === 'u123x') : undefined;
    if (chosen === undefined) return undefined;
    const [firstStatus = '', configuration, value = '', lastStatus = ''] = answers;
    if (configuration !== line || !STATUS.test(firstStatus) || !STATUS.test(lastStatus)) return [];
    if (chosen === null) return [withoutValue('blank', { unit: '' })];
    const under = (status: string): MeterFunction => withStatus(chosen, status.slice(1), series);
    const isSteady = VALUE.test(value) && isDeepStrictEqual(under(firstStatus), under(lastStatus));
    return isSteady ? [finish(under(lastStatus), Number(value))] : [];
  };

  return (packet) => {
    const line = textOf(packet);
    const identity = identityIn(packet);
    if (identity) series = seriesOf(identity.model) ?? series;
    if (identity || isUnasked(packet)) {
      if (/[\dL]/.test(line)) answers = [];
      return [];
    }
    const measurements = [STATUS, VALUE, NOTICE].some((shape) => shape.test(line)) ? [] : configured(line);
    if (measurements) answers = [...answers.slice(-3), line];
    return measurements;
  };
}
