// Fortune FS9922: sign, four digits, a space, the point, four bytes of annunciators, the bar graph, CR LF.
// Source: libsigrok src/dmm/fs9922.c.
import type { Decoder } from '../driver';
import { readFlags, type FlagBit } from '../flags';
import { fromLcd, hasBothCouplings } from '../seven-segment';
import { textOf } from '../text-lines';

export const PACKET_BYTES = 14;

const OVERLOAD = '?0:?';
const SHAPE = /^[+-](\d{4}|\?0:\?) ([0124])[^@-\xff].{4}\r\n$/s;
/** The data sheet has 3 for the last place, but the chip sends 4. */
const WHOLE_DIGITS: Readonly<Record<string, number>> = { 0: 4, 1: 1, 2: 2, 4: 3 };

// prettier-ignore
const ANNUNCIATORS: readonly FlagBit[] = [
  ['dc', 7, 0x10], ['ac', 7, 0x08], ['auto', 7, 0x20], ['relative', 7, 0x04], ['hold', 7, 0x02],
  ['max', 8, 0x20], ['min', 8, 0x10], ['low-battery', 8, 0x04], ['n', 8, 0x02],
  ['µ', 9, 0x80], ['m', 9, 0x40], ['k', 9, 0x20], ['M', 9, 0x10], ['continuity', 9, 0x08], ['diode', 9, 0x04], ['%', 9, 0x02],
  ['V', 10, 0x80], ['A', 10, 0x40], ['Ω', 10, 0x20], ['hFE', 10, 0x10],
  ['Hz', 10, 0x08], ['F', 10, 0x04], ['°C', 10, 0x02], ['°F', 10, 0x01],
];

/** The VC-830 marks its diode test only with the first user-defined symbol. */
export const DIODE_ON_Z1: FlagBit = ['diode', 8, 0x80];

export function createFs9922Decoder(userSymbols: readonly FlagBit[]): Decoder {
  const annunciators = [...ANNUNCIATORS, ...userSymbols];
  return (packet) => {
    const text = textOf(packet);
    const [, digits, point = ''] = SHAPE.exec(text) ?? [];
    if (digits === undefined) return undefined;
    const lit = readFlags(packet, annunciators);
    if (hasBothCouplings(lit)) return undefined;
    if (lit.includes('diode')) lit.push('V');
    if (text.startsWith('-')) lit.push('-');
    const whole = WHOLE_DIGITS[point];
    const shown = fromLcd(digits === OVERLOAD ? 'OL' : `${digits.slice(0, whole)}.${digits.slice(whole)}`, lit);
    return shown && [shown];
  };
}
