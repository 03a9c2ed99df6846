import { PREFIX_EXPONENTS } from '@shared/units';
import { cannotShow, type Display } from './display';

/**
 * A position of an emulated meter's dial: its code; its unit, with or without prefix, and the marks that select it;
 * and for each range the power of ten that one count is worth.
 */
export type DialPosition<Code> = readonly [code: Code, selectedBy: string, exponents: readonly (number | null)[]];

/** The first position that can show a display, and its range. Without a value, that is its last with decimals. */
export function turnDial<Code>(dial: readonly DialPosition<Code>[], display: Display): [code: Code, range: number] {
  const prefixExponent = PREFIX_EXPONENTS[display.prefix];
  for (const [code, selectedBy, exponents] of dial) {
    const [unit = '', ...marks] = selectedBy.split(' ');
    if (![display.unit, display.symbol].includes(unit) || !marks.every((mark) => display.marks.has(mark))) continue;
    const range =
      display.state === 'ok'
        ? exponents.indexOf(prefixExponent - display.decimals)
        : exponents.map((exponent) => exponent !== null && exponent < prefixExponent).lastIndexOf(true);
    if (range >= 0) return [code, range];
  }
  throw cannotShow(display);
}

/** `count` ranges, each ten times coarser than the one before. */
export function decades(finestExponent: number, count: number): number[] {
  return Array.from({ length: count }, (_, range) => finestExponent + range);
}

/** The counts in a field of `width` digits. */
export function paddedCounts(display: Display, width: number): string {
  if (display.counts >= 10 ** width) throw cannotShow(display);
  return String(display.counts).padStart(width, '0');
}

/** Each nibble as the character 0x30 above it. */
export function nibbleCharacters(...nibbles: number[]): string {
  return String.fromCharCode(...nibbles.map((nibble) => 0x30 + nibble));
}

export const isOverload = (display: Display): boolean => display.state.endsWith('overload');
