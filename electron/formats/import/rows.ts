// Papa Parse is not used here because it settles on one kind of line end, and gives no line numbers for messages.
import { BenchError } from '@shared/errors';

const LONGEST_ROW_CHARACTERS = 1 << 18;

export interface Line {
  /** From 1. */
  number: number;
  text: string;
}

export interface Row {
  line: number;
  /** Trimmed, and without the empty cells at the end. */
  cells: string[];
}

export function* linesOf(chunks: Iterable<string>): Generator<Line> {
  let rest = '';
  let number = 0;
  for (const chunk of chunks) {
    // A CR at the very end may be half of a CRLF.
    const texts = (rest + chunk).split(/\r*\n|\r(?!$)/);
    rest = texts.pop() ?? '';
    for (const text of texts) yield { number: ++number, text };
    if (rest.length > LONGEST_ROW_CHARACTERS) {
      throw new BenchError('too-large', `Line ${number + 1} is over 256 KB long. A table has one row on each line.`);
    }
  }
  if (rest) yield { number: number + 1, text: rest };
}

/** The index of the quote that closes a cell, or -1. */
function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** `nextLine` continues a quoted cell that holds a line break. Undefined if a quote is never closed. */
function splitQuoted(first: string, separator: string, nextLine: () => string | undefined): string[] | undefined {
  const cells: string[] = [];
  let text = first;
  for (let at = 0; at <= text.length;) {
    while (text[at] === ' ') at++;
    let cell = '';
    if (text[at] === '"') {
      let close = closingQuote(text, ++at);
      while (close < 0) {
        const next = nextLine();
        if (next === undefined || cell.length > LONGEST_ROW_CHARACTERS) return undefined;
        cell += `${text.slice(at)}\n`;
        [text, at, close] = [next, 0, closingQuote(next, 0)];
      }
      cell = (cell + text.slice(at, close)).replaceAll('""', '"');
      at = close + 1;
    }
    const found = text.indexOf(separator, at);
    const end = found < 0 ? text.length : found;
    cells.push(cell + text.slice(at, end));
    at = end + 1;
  }
  return cells;
}

/** The rows that hold anything. A quote that is never closed goes to `onOpenQuote`. */
export function* rowsOf(
  lines: Iterable<Line>,
  separator: string,
  onOpenQuote: (line: number) => void = () => {},
): Generator<Row> {
  const source = lines[Symbol.iterator]();
  const nextLine = (): string | undefined => (source.next().value as Line | undefined)?.text;
  for (const { number, text } of { [Symbol.iterator]: () => source }) {
    const split = text.includes('"') ? splitQuoted(text, separator, nextLine) : text.split(separator);
    if (!split) return onOpenQuote(number);
    const cells = split.map((cell) => cell.trim());
    while (cells.at(-1) === '') cells.pop();
    if (cells.length > 0) yield { line: number, cells };
  }
}
