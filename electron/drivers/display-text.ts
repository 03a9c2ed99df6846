// For meters that send their display as characters.
import { fromDigits, withoutValue, type Measurement, type Scale } from '@shared/reading';

/** One character for each byte, so that a pattern can check a packet's shape. */
export function packetText(packet: Uint8Array): string {
  return String.fromCharCode(...packet);
}

/** A number or OL, padded with spaces on either side or after its sign. Undefined for anything else. */
export function fromDisplayText(text: string, scale: Scale): Measurement | undefined {
  const [, sign = '', shown = ''] = /^ *([+-]?) *([^ +-]+) *$/.exec(text) ?? [];
  if (/^\.?[0O]\.?L\.?$/i.test(shown)) return withoutValue(sign === '-' ? 'negative-overload' : 'overload', scale);
  return fromDigits(sign + shown, scale);
}
