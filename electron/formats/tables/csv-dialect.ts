import { BenchError } from '@shared/errors';

export interface CsvDialect {
  separator: string;
  decimalMark: '.' | ',';
  /** With a byte-order mark, CRLF, and times without `T` and offset, which Excel would take for text. */
  excel: boolean;
}

export const PLAIN_CSV: CsvDialect = { separator: ',', decimalMark: '.', excel: false };

export const DIALECT_OPTIONS = {
  separator: 'comma, semicolon or tab',
  decimal: 'point or comma; a comma makes the semicolon the default separator',
  preset: 'excel: a byte-order mark, and times that Excel reads',
};

/** The value of a format's option, or undefined if it was not given. */
export function chooseOption<T>(
  options: Readonly<Record<string, string>>,
  key: string,
  choices: Readonly<Record<string, T>>,
): T | undefined {
  const given = options[key];
  if (given === undefined) return undefined;
  const match = Object.entries(choices).find(([name, value]) => name === given || value === given);
  if (match) return match[1];
  throw new BenchError('usage', `"${given}" is no value for ${key}. Choose from ${Object.keys(choices).join(', ')}.`);
}

export const SEPARATORS = { comma: ',', semicolon: ';', tab: '\t' } as const;
export const DECIMAL_MARKS = { point: '.', comma: ',' } as const;

export function parseDialect(options: Readonly<Record<string, string>>): CsvDialect {
  const decimalMark = chooseOption(options, 'decimal', DECIMAL_MARKS) ?? '.';
  const separator = chooseOption(options, 'separator', SEPARATORS) ?? (decimalMark === ',' ? ';' : ',');
  if (separator === decimalMark) {
    throw new BenchError('usage', 'A comma cannot be both separator and decimal mark. Use separator=semicolon.');
  }
  return { separator, decimalMark, excel: chooseOption(options, 'preset', { excel: true }) ?? false };
}
