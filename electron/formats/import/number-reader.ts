import { BenchError } from '@shared/errors';
import { isAmbiguous, provenMark, splitNumber, toDecimal, type Decimal, type DecimalMark } from './numbers';
import type { Structure } from './structure';

export type NumberReader = (cell: string, line: number) => (Decimal & { suffix: string }) | undefined;

/** Undefined if only numbers like `1,234` could tell. */
function findDecimalMark(structure: Structure, columns: readonly number[]): DecimalMark | undefined {
  const seen = new Set<'.' | ',' | 'whole'>();
  for (const { cells } of structure.rows()) {
    for (const column of columns) {
      const digits = splitNumber(cells[column] ?? '')?.digits;
      if (digits === undefined) continue;
      const proven = provenMark(digits);
      if (proven) return proven;
      seen.add(digits.includes(',') ? ',' : digits.includes('.') ? '.' : 'whole');
    }
    if (structure.separator === ',' && seen.has('.')) return '.';
  }
  if (!seen.has(',')) return '.';
  // Semicolons are chosen because the comma is taken, and a meter on one range always shows the same decimals.
  return structure.separator === ';' && seen.size === 1 ? ',' : undefined;
}

/** Reads the numbers of `columns` by the one decimal mark that the table uses. */
export function createNumberReader(
  structure: Structure,
  columns: readonly number[],
  given?: DecimalMark,
): NumberReader {
  const mark = given ?? findDecimalMark(structure, columns);
  return (cell, line) => {
    const text = splitNumber(cell);
    if (!text) return undefined;
    const { digits, suffix } = text;
    if (!given && !(mark && digits.includes(mark)) && isAmbiguous(digits)) {
      throw new BenchError(
        'ambiguous',
        `"${cell}" in line ${line} is ambiguous: its mark may set off decimals or thousands. ` +
          'Import with decimal=comma or decimal=point.',
      );
    }
    const decimal = toDecimal(text, mark ?? '.') ?? (given ? undefined : toDecimal(text, mark === ',' ? '.' : ','));
    return decimal && { counts: decimal.counts, exponent: decimal.exponent, suffix };
  };
}
