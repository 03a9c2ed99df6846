import { fromDigits, toReading, withoutValue, type Reading } from '../reading';
import { splitUnit } from '../units';

/** From `3.700 V dc`, `OL kΩ` or `---- V`. The instrument's name is its id too. */
export function readingOf(text: string, timeMs = 0, instrument = 'Meter', channel = 'main'): Reading {
  const [digits = '', symbol = '', ...flags] = text.split(' ');
  const scale = { ...splitUnit(symbol), flags, channel };
  const state = digits === 'OL' ? 'overload' : digits === '-OL' ? 'negative-overload' : 'blank';
  return toReading(fromDigits(digits, scale) ?? withoutValue(state, scale), timeMs, instrument, instrument);
}
