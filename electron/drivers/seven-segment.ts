// For meters that send the segments of their LCD.
import { withoutValue, type Flag, type Measurement, type Scale } from '@shared/reading';
import { isPrefix, splitUnit } from '@shared/units';
import { fromDisplayText } from './display-text';

export const NO_GLYPH = '?';

/** The characters by their segments: a is the top, b to f follow clockwise, g is the middle. O and S look like digits. */
// prettier-ignore
const GLYPHS: Readonly<Record<string, string>> = {
  '': ' ', g: '-',
  abcdef: '0', bc: '1', abdeg: '2', abcdg: '3', bcfg: '4', acdfg: '5', acdefg: '6', abc: '7', abcdefg: '8', abcdfg: '9',
  abcefg: 'A', adef: 'C', bcdeg: 'd', adefg: 'E', aefg: 'F', bcefg: 'H', cefg: 'h', ef: 'I', c: 'i', def: 'L',
  ceg: 'n', cdeg: 'o', abefg: 'P', eg: 'r', defg: 't', bcdef: 'U', cde: 'u',
};

/**
 * Reads digits as text. `wiring` names the segment on each bit of a digit, highest first. `<` is a point before the
 * digit and `>` one after it; any other character is a bit that is no segment. No point stands outside the digits,
 * because LCDs use that bit for something else.
 */
export function segmentReader(wiring: string): (digits: Iterable<number>) => string {
  const maskOf = (name: string): number =>
    wiring.includes(name) ? 1 << (wiring.length - 1 - wiring.indexOf(name)) : 0;
  const glyphs = Array.from({ length: 1 << wiring.length }, (_, bits) => {
    return GLYPHS[[...'abcdefg'].filter((segment) => bits & maskOf(segment)).join('')] ?? NO_GLYPH;
  });
  const [before, after] = [maskOf('<'), maskOf('>')];
  return (digits) =>
    [...digits].reduce((text, bits, index, all) => {
      const point = index > 0 && (bits & before || (all[index - 1] ?? 0) & after);
      return text + (point ? '.' : '') + (glyphs[bits] ?? NO_GLYPH);
    }, '');
}

/** Four digits of two bytes each from `start`, where only the low nibbles are segments. */
export function nibblePairs(packet: Uint8Array, start: number): number[] {
  const nibble = (offset: number): number => (packet[start + offset] ?? 0) & 15;
  return [0, 2, 4, 6].map((offset) => (nibble(offset) << 4) | nibble(offset + 1));
}

/** Whether the high nibbles count up from `first`. */
export function isNumbered(packet: Uint8Array, first: number): boolean {
  return packet.every((byte, index) => byte >> 4 === first + index);
}

const UNITS = new Set(['V', 'A', 'Ω', 'F', 'Hz', 'S', 's', '%', '°C', '°F', 'dBm', 'rpm']);
const OTHER_UNITS: Readonly<Record<string, Scale>> = {
  hFE: { unit: '', quantity: 'gain' },
  count: { unit: '', quantity: 'count' },
  '%4-20mA': { unit: '%', quantity: 'loop-current' },
};

export const isUnit = (name: string): boolean => UNITS.has(name) || Object.hasOwn(OTHER_UNITS, name);

/** Sorts the lit annunciators into prefix, unit and flags. Undefined if no meter would light them together. */
export function scaleOf(lit: readonly string[]): (Scale & { flags: Flag[] }) | undefined {
  const names = [...new Set(lit)];
  const [prefix = '', ...morePrefixes] = names.filter(isPrefix);
  const [unit = '', ...moreUnits] = names.filter(isUnit);
  if (morePrefixes.length + moreUnits.length > 0 || splitUnit(prefix + unit).prefix !== prefix) return undefined;
  const flags = names.filter((name) => name !== '-' && !isPrefix(name) && !isUnit(name));
  return { unit, ...OTHER_UNITS[unit], prefix, flags };
}

/** What an LCD shows, from its digits and the names of its lit annunciators. `-` is the sign. */
export function fromLcd(digits: string, lit: readonly string[], channel?: string): Measurement | undefined {
  const scale = scaleOf(lit);
  if (!scale) return undefined;
  scale.channel = channel;
  if (/^[ .-]*$/.test(digits)) return withoutValue('blank', scale);
  return fromDisplayText((lit.includes('-') ? '-' : '') + digits, scale);
}

/** For a chip that measures AC or DC, never both. */
export const hasBothCouplings = (flags: readonly string[]): boolean => flags.includes('ac') && flags.includes('dc');
