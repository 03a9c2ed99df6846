import { cannotShow, type Display } from './display';

/** The lit segments of each character, lettered clockwise from the top with g in the middle. */
// prettier-ignore
const CHARACTERS: Readonly<Record<string, string>> = {
  0: 'abcdef', 1: 'bc', 2: 'abdeg', 3: 'abcdg', 4: 'bcfg', 5: 'acdfg', 6: 'acdefg', 7: 'abc', 8: 'abcdefg', 9: 'abcdfg',
  C: 'adef', E: 'adefg', F: 'aefg', H: 'bcefg', I: 'ef', L: 'def', P: 'abefg', d: 'bcdeg', h: 'cefg', i: 'c', n: 'ceg',
  o: 'cdeg', r: 'eg', t: 'defg', '-': 'g', ' ': '',
};

/** What `width` digits show, with the point and without the sign: `04.99`, ` 0L `. */
export function lcdText(display: Display, width: number): string {
  if (display.state === 'blank') return '-'.repeat(width);
  if (display.state.endsWith('overload')) return ' 0L'.padEnd(width);
  const digits = String(display.counts).padStart(width, '0');
  if (display.state !== 'ok' || digits.length > width || display.decimals >= width) throw cannotShow(display);
  return display.decimals > 0 ? `${digits.slice(0, -display.decimals)}.${digits.slice(-display.decimals)}` : digits;
}

/** As `lcdText`, for an LCD whose last digit is the C or F of a temperature. */
export function lcdTextWithLetter(display: Display, width: number): string {
  return display.unit.startsWith('°') ? lcdText(display, width - 1) + display.unit.slice(1) : lcdText(display, width);
}

/** The segments of `text`: `0a` is the top of the first digit, and `1p` the point before the second. */
export function segmentsOf(text: string): string[] {
  return (text.match(/\.?[^.]/g) ?? []).flatMap((cell, digit) => {
    const segments = (cell.length > 1 ? 'p' : '') + (CHARACTERS[cell.slice(-1)] ?? '');
    return [...segments].map((segment) => digit + segment);
  });
}

/** All that a display lights: the segments of `text`, `minus`, its prefix, its unit and its marks. */
export function litBy(display: Display, text: string): string[] {
  return [...segmentsOf(text), ...(display.negative ? ['minus'] : []), display.prefix, display.unit, ...display.marks];
}

/**
 * One number for each row of an LCD's layout. A row names its segments, highest bit first, with `_` for an unused
 * one. `1:pefa` is short for `1p 1e 1f 1a`.
 */
export function scanLcd(layout: readonly string[], lit: readonly string[]): number[] {
  const expand = (name: string): string[] => {
    const [digit, segments] = name.split(':');
    return segments ? [...segments].map((segment) => digit + segment) : [name];
  };
  return layout.map((row) =>
    row
      .split(' ')
      .flatMap(expand)
      .reduce((bits, name) => bits * 2 + Number(lit.includes(name)), 0),
  );
}

/** Refuses a display whose unit the LCD does not have. */
export function requireUnit(layout: readonly string[], display: Display): void {
  if (display.unit && !layout.some((row) => row.split(' ').includes(display.unit))) throw cannotShow(display);
}

/** Puts each nibble's number above it, from `first`. */
export function numberNibbles(nibbles: readonly number[], first: number): Uint8Array {
  return Uint8Array.from(nibbles, (nibble, index) => (first + index) * 16 + nibble);
}
