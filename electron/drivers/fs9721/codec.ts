// Fortune FS9721: the LCD's segments in 14 bytes, each its number from 1 and a nibble of segments.
// Source: libsigrok src/dmm/fs9721.c, checked against the VC820 captures in sigrok-dumps.
import { fromDigits, withoutValue, type Flag, type Measurement } from '@shared/reading';
import type { Prefix } from '@shared/units';
import type { Decoder } from '../driver';
import { readFlags, type FlagBit } from '../flags';

export const PACKET_BYTES = 14;

/** What a model wires to the four spare segments of the last byte, by their bit masks. */
export type SpareSegments = Partial<Record<'°C' | '°F' | 'min' | 'max', number>>;

// prettier-ignore
const GLYPHS: Readonly<Record<number, string>> = {
  0x7d: '0', 0x05: '1', 0x5b: '2', 0x1f: '3', 0x27: '4', 0x3e: '5', 0x7e: '6', 0x15: '7', 0x7f: '8', 0x3f: '9',
  0x68: 'L', 0x00: ' ',
};

// prettier-ignore
const PREFIX_BITS: readonly FlagBit[] = [['µ', 9, 8], ['n', 9, 4], ['k', 9, 2], ['m', 10, 8], ['M', 10, 2]];
// prettier-ignore
const UNIT_BITS: readonly FlagBit[] = [['%', 10, 4], ['F', 11, 8], ['Ω', 11, 4], ['A', 12, 8], ['V', 12, 4], ['Hz', 12, 2]];

const FLAG_BITS: readonly FlagBit[] = [
  ['dc', 0, 4],
  ['ac', 0, 8],
  ['auto', 0, 2],
  ['hold', 11, 1],
  ['relative', 11, 2],
  ['diode', 9, 1],
  ['continuity', 10, 1],
  ['low-battery', 12, 1],
];

const FULL_SCALE_COUNTS = 4000;

/** The four digits with sign and point, or undefined if some segments form no character. */
function readDigits(packet: Uint8Array): string | undefined {
  let text = '';
  for (let digit = 0; digit < 4; digit++) {
    const segments = (((packet[1 + 2 * digit] ?? 0) & 15) << 4) | ((packet[2 + 2 * digit] ?? 0) & 15);
    const glyph = GLYPHS[segments & 0x7f];
    if (glyph === undefined) return undefined;
    text += (segments & 0x80 ? (digit === 0 ? '-' : '.') : '') + glyph;
  }
  return text;
}

export function createFs9721Decoder(spare: SpareSegments): Decoder {
  const spareBits = (...names: (keyof SpareSegments)[]): FlagBit[] => names.map((name) => [name, 13, spare[name] ?? 0]);
  const temperatureBits = spareBits('°C', '°F');
  const flagBits = [...FLAG_BITS, ...spareBits('min', 'max')];

  return (packet): Measurement[] | undefined => {
    if (!packet.every((byte, index) => byte >> 4 === index + 1)) return undefined;
    const digits = readDigits(packet);
    const prefixes = readFlags(packet, PREFIX_BITS) as Prefix[];
    const electrical = readFlags(packet, UNIT_BITS);
    const units = electrical.length > 0 ? electrical : readFlags(packet, temperatureBits);
    const flags: Flag[] = readFlags(packet, flagBits);
    const contradicts = prefixes.length > 1 || units.length > 1 || (flags.includes('ac') && flags.includes('dc'));
    if (digits === undefined || contradicts) return undefined;

    const scale = { unit: units[0] ?? '', prefix: prefixes[0], flags };
    if (/^-? \.?0\.?L\.? $/.test(digits)) {
      return [withoutValue(digits.startsWith('-') ? 'negative-overload' : 'overload', { ...scale, bar: 1 })];
    }
    if (digits.trim() === '') return [withoutValue('blank', scale)];
    const bar = Math.min(1, Number(digits.replace(/\D/g, '')) / FULL_SCALE_COUNTS);
    const shown = fromDigits(digits.replace(/^(-?) +/, '$1'), { ...scale, bar });
    return shown && [shown];
  };
}
