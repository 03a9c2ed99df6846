// A reading is a bare number. It counts only as the one line between two equal descriptions of the mode, so a key
// pressed meanwhile cannot give it the wrong unit. An identity voids the round: the session puts one behind every
// answer that is late, or that belongs to the console or the settings.
import { fromNumber, withoutValue, type Measurement } from '@shared/reading';
import { PREFIX_EXPONENTS, prefixFor, scaleCounts, type Prefix } from '@shared/units';
import type { Decoder } from '../driver';
import { textOf } from '../text-lines';
import { readIdentity } from './identity';
import { meterWith, type Meter } from './meters';
import { readMode, type Mode } from './mode';

/** The exponent is required, so that the 0 or 1 of another query is never a reading. */
export const READING = /^[+-]?(\d{1,3}(?:\.\d{1,15})?)E[+-]?\d\d?$/i;
const LF = 0x0a;
const OVERLOAD = 9.9e37;
const NOT_A_NUMBER = 9.91e37;
const LARGEST_READING = 1e12;
/** Those of a 6½-digit display. Meters pad or compute further ones. */
const MOST_DIGITS = 7;
const MOST_DECIMALS = 9;

const decadeOf = (number: number): number => Number(number.toExponential().split('e')[1]);

/** No meter here shows kilovolts. */
function prefixOf(size: number, unit: string): Prefix {
  return unit === 'V' && Math.abs(size) >= 1 ? '' : prefixFor(size, unit);
}

function measure(text: string, mode: Mode, { dialect }: Meter): Measurement {
  const number = Number(text);
  const { unit, flags, range = 0, resolution = 0 } = mode;
  const hasScale = resolution > 0 && resolution <= range / 1000 && range < LARGEST_READING;
  const scale = { unit, flags, prefix: hasScale ? prefixOf(range, unit) : '' };
  if (Math.abs(number) === OVERLOAD || dialect.isOverload?.(number, mode.function)) {
    return withoutValue(number < 0 ? 'negative-overload' : 'overload', scale);
  }
  if (number === NOT_A_NUMBER || Math.abs(number) >= LARGEST_READING) return withoutValue('blank', scale);

  const sent = READING.exec(text)?.[1]?.replace('.', '') ?? '';
  const digits = Math.min((number === 0 ? sent : sent.replace(/^0+/, '')).length, MOST_DIGITS);
  const rounded = Number(number.toPrecision(digits));
  // The range may have moved on since the reading was taken.
  const isOnScale = hasScale && Math.abs(number) <= 2 * range;
  const prefix = isOnScale ? scale.prefix : prefixOf(rounded, unit);
  const lastDecade = isOnScale ? decadeOf(resolution) : decadeOf(rounded) - digits + 1;
  const decimals = Math.max(0, Math.min(PREFIX_EXPONENTS[prefix] - lastDecade, MOST_DECIMALS));
  return fromNumber(scaleCounts(number, -PREFIX_EXPONENTS[prefix]), { unit, flags, prefix, decimals });
}

/** Finds nothing until an instrument has said what it is. After that any bytes may be an answer to the console. */
export function createScpiDecoder(): Decoder {
  let meter: Meter | undefined;
  let isInsideLine = false;
  let round: { answers: string[]; before?: Mode; reading?: string } = { answers: [] };
  let steady = { key: '', readings: 0 };

  const hear = (line: string, source: Meter): Measurement[] => {
    const { answers, before, reading } = round;
    round = { answers: [] };
    if (before && !reading && answers.length === 0 && READING.test(line)) {
      round = { answers, before, reading: line };
      return [];
    }
    const mode = readMode(source, [...answers, line]);
    if (typeof mode === 'string') round = { answers: [...answers, line], before, reading };
    if (typeof mode !== 'object') return [];
    if (mode.key !== steady.key) steady = { key: mode.key, readings: 0 };
    if (!reading) round.before = mode;
    if (!reading || mode.key !== before?.key) return [];
    return ++steady.readings > source.dialect.staleReadings ? [measure(reading, mode, source)] : [];
  };

  return (packet) => {
    // Recognition offers every position of other meters' traffic, so this has to be quick.
    if (!meter && packet.at(-1) !== LF) return undefined;
    const text = textOf(packet);
    const isWhole = text.endsWith('\n') && !isInsideLine;
    const identity = isWhole ? readIdentity(text.trim()) : undefined;
    meter = meterWith(identity) ?? meter;
    if (!meter) return identity && [];
    isInsideLine = !text.endsWith('\n');
    if (isWhole && !identity) return hear(text.trim(), meter);
    round = { answers: [] };
    return [];
  };
}
