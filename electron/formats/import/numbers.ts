import type { ReadingState } from '@shared/reading';

/** A number as it was written: `counts` × 10^`exponent`, so that `1.50` keeps its two decimals. */
export interface Decimal {
  counts: number;
  exponent: number;
}

/** A cell taken apart, before it is known what its points and commas mean. */
export interface NumberText {
  negative: boolean;
  digits: string;
  exponent: number;
  /** What follows the number: `mV`. */
  suffix: string;
}

export type DecimalMark = '.' | ',';

const LONGEST_TEXT = 80;
/** More than a double holds, and more than any meter shows. */
const MOST_DIGITS = 15;
const NUMBER = /^([+-]?) ?([.,]?\d(?:[\d.,]|[ '’](?=\d{3}))*)(?:e([+-]?\d{1,3}))?(-?) ?([\p{L}%°][\p{L}%°/ +]*)?$/iu;

export function splitNumber(cell: string): NumberText | undefined {
  if (cell.length > LONGEST_TEXT) return undefined;
  // Full-width digits, no-break spaces, the typographic minus, an accountant's brackets, a spreadsheet's apostrophe.
  const tidy = (): string =>
    cell
      .normalize('NFKC')
      .replace(/[−–]/g, '-')
      .replace(/^\((.*)\)$/, '-$1')
      .replace(/^'/, '');
  const match = NUMBER.exec(cell) ?? NUMBER.exec(tidy());
  if (!match) return undefined;
  const [, sign, digits = '', exponent, trailingSign, suffix = ''] = match;
  return { negative: sign === '-' || trailingSign === '-', digits, exponent: Number(exponent ?? 0), suffix };
}

const WITH_MARK = {
  '.': /^(\d*|[1-9]\d{0,2}(?:[, '’]\d{3})+)(?:\.(\d*))?$/,
  ',': /^(\d*|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,(\d*))?$/,
};

/** `1,234` is one number with a decimal comma and another with a thousands comma. */
export function isAmbiguous(digits: string): boolean {
  return /^[1-9]\d{0,2}[.,]\d{3}$/.test(digits);
}

/** The decimal mark that the digits prove, if they do. */
export function provenMark(digits: string): DecimalMark | undefined {
  const [point, comma] = [WITH_MARK['.'].test(digits), WITH_MARK[','].test(digits)];
  return point === comma ? undefined : point ? '.' : ',';
}

export function toDecimal({ negative, digits, exponent }: NumberText, mark: DecimalMark): Decimal | undefined {
  const match = WITH_MARK[mark].exec(digits);
  if (!match) return undefined;
  const [, whole = '', fraction = ''] = match;
  const all = (whole.length > 4 ? whole.replace(/\D/g, '') : whole) + fraction;
  let counts = Number(all);
  let scale = exponent - fraction.length;
  if (counts >= 10 ** MOST_DIGITS) {
    // The tail of `0.30000000000000004` is an accident of binary numbers.
    const [mantissa = '', decade] = counts.toExponential(MOST_DIGITS - 1).split('e');
    const kept = mantissa.replace('.', '').replace(/0+$/, '');
    counts = Number(kept);
    scale += Number(decade) - (kept.length - 1);
  }
  return { counts: negative ? -counts : counts, exponent: scale };
}

/** What meters, programs and spreadsheets write where there is no number. */
export function stateOfText(cell: string): Exclude<ReadingState, 'ok'> | undefined {
  const overload = /^'?([+-]?)(?:\.?[o0]\.?l\.?(?: \S+)?|inf|infinity|∞|overload|over|overflow)$/i.exec(cell);
  if (overload) return overload[1] === '-' ? 'negative-overload' : 'overload';
  if (/^(ul(?: \S+)?|underload)$/i.test(cell)) return 'underload';
  return /^('?-+|—|-?nan|n\/?a|null|none|#[a-z/0]+[!?]?)$/i.test(cell) ? 'blank' : undefined;
}
