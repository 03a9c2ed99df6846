// For meters that send their display as characters.
import { fromDigits, withoutValue, type Measurement, type Scale } from '@shared/reading';

/** A number, padded with spaces on either side or after its sign, or OL with a point anywhere. Else undefined. */
export function fromDisplayText(text: string, scale: Scale): Measurement | undefined {
  const [, sign = '', shown = ''] = /^ *([+-]?) *(.*?) *$/.exec(text) ?? [];
  const isOverload = /^[0O]L$/i.test(shown.replace('.', '').trim());
  if (isOverload) return withoutValue(sign === '-' ? 'negative-overload' : 'overload', scale);
  return /^[+-]/.test(shown) ? undefined : fromDigits(sign + shown, scale);
}
