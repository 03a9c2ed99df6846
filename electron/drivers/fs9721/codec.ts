// Fortune FS9721: the LCD's segments in 14 bytes, each its number from 1 and a nibble of segments.
// Source: libsigrok src/dmm/fs9721.c, checked against the VC820 captures in sigrok-dumps.
import type { Decoder } from '../driver';
import { readFlags, type FlagBit } from '../flags';
import { fromLcd, hasBothCouplings, isNumbered, isUnit, nibblePairs, segmentReader } from '../seven-segment';

export const PACKET_BYTES = 14;

/** What a model wires to the four spare segments of the last byte, by their bit masks. */
export type SpareSegments = Partial<Record<'°C' | '°F' | 'min' | 'max', number>>;

const readDigits = segmentReader('<efadcgb');

// prettier-ignore
const ANNUNCIATORS: readonly FlagBit[] = [
  ['dc', 0, 4], ['ac', 0, 8], ['auto', 0, 2], ['-', 1, 8],
  ['µ', 9, 8], ['n', 9, 4], ['k', 9, 2], ['diode', 9, 1],
  ['m', 10, 8], ['%', 10, 4], ['M', 10, 2], ['continuity', 10, 1],
  ['F', 11, 8], ['Ω', 11, 4], ['relative', 11, 2], ['hold', 11, 1],
  ['A', 12, 8], ['V', 12, 4], ['Hz', 12, 2], ['low-battery', 12, 1],
];

const RS232 = 1;
const FULL_SCALE_COUNTS = 4000;

export function createFs9721Decoder(spare: SpareSegments): Decoder {
  const spareBits = Object.entries(spare).map(([name, mask]): FlagBit => [name, 13, mask]);
  return (packet) => {
    if (!isNumbered(packet, 1) || !((packet[0] ?? 0) & RS232)) return undefined;
    const spareLit = readFlags(packet, spareBits);
    // The chip measures a temperature as a voltage, so a model's degree symbol outranks the chip's own unit.
    const isTemperature = spareLit.some(isUnit);
    const lit = [...readFlags(packet, ANNUNCIATORS).filter((name) => !(isTemperature && isUnit(name))), ...spareLit];
    if (hasBothCouplings(lit)) return undefined;
    if (lit.includes('diode')) lit.push('V');

    const digits = readDigits(nibblePairs(packet, 1));
    const shown = fromLcd(digits, lit);
    if (!shown) return undefined;
    const counts = shown.state.endsWith('overload') ? Infinity : Number(digits.replace(/\D/g, ''));
    return [{ ...shown, bar: Math.min(1, counts / FULL_SCALE_COUNTS) }];
  };
}
