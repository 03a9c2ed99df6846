// BBC Goertz Metrawatt M2110: a number or OVERRNG in 7 characters, then CR LF. It sends no unit.
// Source: libsigrok src/dmm/m2110.c.
import { withoutValue } from '@shared/reading';
import { fromDisplayText } from '../display-text';
import type { Decoder } from '../driver';
import { terminatedBy } from '../framing';
import { textOf } from '../text-lines';

const LINE_BYTES = 9;

/** A byte more than a line, so that the decoder sees what comes before one. */
export const m2110Framing = terminatedBy(0x0a, LINE_BYTES + 1);

export function createM2110Decoder(): Decoder {
  let followsText = false;
  return (packet) => {
    const text = textOf(packet);
    // Many devices end their lines with a number. Only a line that is nothing else is this meter's.
    const isTail = followsText;
    followsText = packet.length > LINE_BYTES && /^[ -~]/.test(text);
    const [, digits] = /^(?!\d{7})(.{7})\r\n$/.exec(text) ?? [];
    if (isTail || digits === undefined) return undefined;
    const shown = digits === 'OVERRNG' ? withoutValue('overload', { unit: '' }) : fromDisplayText(digits, { unit: '' });
    return shown && [shown];
  };
}
