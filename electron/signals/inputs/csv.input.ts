// Options: libsigrok, src/input/csv.c.
import Papa from 'papaparse';
import { BenchError } from '@shared/errors';
import type { Capture } from '../capture';
import { choice, parseAmount, SAMPLE_RATE, text, whole, type ValuesOf } from '../options';
import { guessColumnFormats, parseColumnFormats, secondsPerUnit } from './csv-columns';
import { readNumber, Rows } from './csv-rows';
import type { CaptureInput } from './input';
import { LineFault, quote } from './line-fault';
import { readLines } from './text-lines';

const options = {
  samplerate: SAMPLE_RATE,
  column_formats: text('Column formats, such as t,4l,x8,*a'),
  header: choice('First row has names', ['auto', 'yes', 'no'], 'auto'),
  start_line: whole('First line', 1, 1),
  column_separator: text('Separator'),
  comment_leader: text('Comments start with', ';'),
  first_column: whole('First column', 1, 1),
  logic_channels: whole('Logic channels, or 0', 0),
  single_column: whole('One column that holds all channels, or 0', 0),
  single_format: choice('Format of that column', ['bin', 'hex', 'oct'], 'bin'),
};

type Options = ValuesOf<typeof options>;

/** Titles and notes that may come before the first row of numbers. */
const MAX_PREAMBLE_LINES = 200;
/** Not a channel called #OE, nor a spreadsheet's #N/A. */
const HASH_COMMENT = /^#(?:[\s#]|$)/;
/** A cell of a row of units below the names. */
const UNIT = /^[[(]?(?:-|1|[munpkµ]?[sVA]|seconds?|volts?|bits?|logic)?[\])]?$/i;
/** What sigrok writes instead of names. */
const UNIT_LABEL = /^(?:logic|[munk]?[VA](?: [AD]C)?|analog)$/;

/** The older options, in the notation of the newer. */
function statedFormats(given: Options): string {
  const { single_column: single, first_column: first, logic_channels: count } = given;
  if (given.column_formats) return given.column_formats;
  if (single && !count) throw new BenchError('usage', 'The option single_column needs logic_channels. Add it.');
  if (single) return `${single - 1}-,${{ bin: 'b', hex: 'x', oct: 'o' }[given.single_format]}${count}`;
  return first > 1 || count ? `${first - 1}-,${count || '*'}l` : '';
}

function split(line: string, separator: string): string[] {
  const text = separator === ' ' ? line.trim().replace(/ +/g, ' ') : line;
  const cells = text.includes('"')
    ? (Papa.parse<string[]>(text, { delimiter: separator }).data[0] ?? [])
    : text.split(separator);
  for (let index = 0; index < cells.length; index++) cells[index] = (cells[index] as string).trim();
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

class Table {
  private readonly formats: string;
  private readonly preamble: string[] = [];
  private separator = '';
  private rows: Rows | undefined;
  private width = Infinity;
  private labels: string[] = [];
  private timeLabel = '';
  /** From sigrok's comments. */
  private readonly noted = { names: [] as string[], rateHz: 0, bySigrok: false };

  constructor(private readonly given: Options) {
    this.formats = statedFormats(given);
  }

  take(line: string): void {
    const leader = this.given.comment_leader;
    if (!/[^\s,;"]/.test(line)) return;
    // A spreadsheet puts quotes around a comment.
    const start = line.replace(/^[\s"]+/, '');
    if (HASH_COMMENT.test(line) || start.startsWith('META ') || (leader && start.startsWith(leader)))
      return this.note(line.replaceAll('"', ''));
    if (!this.rows) return this.seekFirstRow(line);
    const cells = this.cellsOf(line, this.separator);
    if (cells.length > this.width)
      throw new LineFault(`It has ${cells.length} columns, not ${this.width}. Correct it.`);
    this.rows.add(cells);
  }

  finish(name: string): Capture {
    const { rows, noted, timeLabel } = this;
    if (!rows) throw new BenchError('bad-input', `${name} has no row of numbers. ${this.explainLastLine()}`);
    const rateHz = this.given.samplerate || noted.rateHz;
    if (/^samples?$/i.test(timeLabel))
      return { ...rows.finish(name, 1 / (rateHz || 1), rateHz || 1), sampleRateHz: rateHz || undefined };
    // sigrok-cli 0.7 names no unit, but its first time is one sample.
    const countsPeriods = noted.bySigrok && timeLabel === 'Time' && rateHz > 0 && rows.firstTime > 0;
    return rows.finish(name, countsPeriods ? 1 / rateHz / rows.firstTime : secondsPerUnit(timeLabel), rateHz);
  }

  private note(comment: string): void {
    const [, rate] = /sample ?rate:\s*([\d.]+\s?[kMGT]?(?:Hz)?)/i.exec(comment) ?? [];
    const [, names] = /Channels \(\d+\/\d+\): (.*)/i.exec(comment) ?? [];
    if (rate) this.noted.rateHz = parseAmount(rate.replace(/\s/, '')) || 0;
    if (names) this.noted.names = names.split(/[,;\t]/).map((name) => name.trim());
    this.noted.bySigrok ||= comment.includes('libsigrok');
  }

  private cellsOf(line: string, separator: string): string[] {
    const leader = this.given.comment_leader;
    const comment = leader && leader !== separator ? line.indexOf(leader) : -1;
    return split(comment < 0 ? line : line.slice(0, comment), separator);
  }

  /** The first row is the first line that is all data with some separator. The line before it may name the columns. */
  private seekFirstRow(line: string): void {
    const { header } = this.given;
    const heading = header === 'no' ? undefined : this.preamble.at(-1);
    for (const separator of this.separatorsOf(line)) {
      const cells = this.cellsOf(line, separator);
      if ((header === 'yes' && heading === undefined) || !this.isData(cells)) continue;
      this.begin(cells, separator, heading === undefined ? [] : this.headingOf(separator));
      return this.rows?.add(cells);
    }
    if (this.preamble.push(line) > MAX_PREAMBLE_LINES) {
      throw new LineFault(`No row of numbers has come yet. ${this.explainLastLine()}`);
    }
  }

  /** A column of text is the likely cause. */
  private explainLastLine(): string {
    const line = this.preamble.at(-1) ?? '';
    const cells = this.cellsOf(line, this.separatorsOf(line)[0] ?? ',');
    const column = cells.findIndex((cell) => readNumber(cell) === undefined);
    if (column < 0 || this.preamble.length < 2) return 'Check the file, or set column_formats or start_line.';
    return `Column ${column + 1} holds ${quote(cells[column] ?? '')}. Correct it, or skip it with a "-" in column_formats.`;
  }

  private separatorsOf(line: string): string[] {
    const stated = this.given.column_separator;
    // A comma comes after the others, because beside them it is a decimal mark.
    const found = ['\t', ';', '|', ',', ' '].filter((mark) => line.trim().includes(mark));
    return stated ? [stated.replace('\\t', '\t')] : found.length > 0 ? found : [','];
  }

  private isData(cells: string[]): boolean {
    if (!this.formats) return cells.every((cell) => readNumber(cell) !== undefined);
    return parseColumnFormats(this.formats, cells.length).every(({ kind }, column) => {
      const cell = cells[column] ?? '';
      return (
        kind === '-' ||
        (kind === 'x' ? /^(?:0x)?[\da-f]+$/i.test(cell) : readNumber(cell.replace(/^0[bo]/, '')) !== undefined)
      );
    });
  }

  /** The line above the first row, or the one above that if it holds units. Only a time keeps its unit. */
  private headingOf(separator: string): string[] {
    const [names = [], units = []] = [-2, -1].map((back) => this.cellsOf(this.preamble.at(back) ?? '', separator));
    if (names.length < 2 || names.length < units.length || !units.every((cell) => UNIT.test(cell))) return units;
    return names.map((name, column) => (/^\W?.?s\W?$/.test(units[column] ?? '') ? `${name} ${units[column]}` : name));
  }

  private begin(cells: string[], separator: string, heading: string[]): void {
    const headed = heading.length >= cells.length;
    if (headed && heading.length > cells.length && !this.formats) {
      throw new LineFault(`It has ${cells.length} of ${heading.length} columns. Fill in the empty cells.`);
    }
    if (!headed && heading.length > 1) {
      throw new LineFault(`It has ${cells.length} columns, but the line above names ${heading.length}. Name them all.`);
    }
    // A first row with a bad cell must not pass for names, nor the real names for a title.
    const above = this.cellsOf(this.preamble.at(-2) ?? '', separator);
    const namesAreAbove = above.length === cells.length && above.every((cell) => readNumber(cell) === undefined);
    if (headed && namesAreAbove && heading.some((cell) => readNumber(cell) !== undefined)) {
      throw new LineFault('The line above holds data that is not all numbers. Correct it, or set start_line.');
    }
    const formats = this.formats
      ? parseColumnFormats(this.formats, cells.length)
      : guessColumnFormats(headed ? heading : undefined, cells.length);
    const names = [...this.noted.names];
    this.labels = formats.map(({ kind }, column) => {
      const label = (headed && heading[column]) || '';
      if (kind === 't') this.timeLabel = label;
      const noted = kind === 't' ? undefined : names.shift();
      return label && !UNIT_LABEL.test(label) ? label : noted || (label === 'logic' ? '' : label);
    });
    this.separator = separator;
    this.width = this.formats ? Infinity : cells.length;
    this.rows = new Rows(formats, this.labels);
  }
}

export const input: CaptureInput<typeof options> = {
  description: 'A table with a column for each channel',
  options,
  async read(source, given) {
    const table = new Table(given);
    await readLines(source, (line, number) => {
      if (number >= given.start_line) table.take(line);
    });
    return table.finish(source.name);
  },
};
