import { fromDigits, toReading, withoutValue } from '../reading';
import { splitUnit } from '../units';

const STATES = { OL: 'overload', '-OL': 'negative-overload', '----': 'blank' };

/** From `3.700 V dc`. The instrument's name is its id too. */
export function readingOf(text, timeMs = 0, instrument = 'Meter', channel = 'main') {
  const [digits, symbol = '', ...flags] = text.split(' ');
  const scale = { ...splitUnit(symbol), flags, channel };
  const shown = STATES[digits] ? withoutValue(STATES[digits], scale) : fromDigits(digits, scale);
  return toReading(shown, timeMs, instrument, instrument);
}
