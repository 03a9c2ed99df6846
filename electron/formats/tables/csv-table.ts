import { formatLocalTime, formatMeterTime } from '@shared/time';
import { textCell } from '../csv-text';
import { PLAIN_CSV, type CsvDialect } from './csv-dialect';
import { CHUNK_CHARACTERS, type Cell, type Table } from './table';

export function excelTime(iso: string, { decimalMark }: CsvDialect): string {
  return `${iso.slice(0, 10)} ${iso.slice(11, 23).replace('.', decimalMark)}`;
}

function cellText(cell: Cell, dialect: CsvDialect): string {
  const { separator, decimalMark, excel } = dialect;
  if (cell === null || cell === undefined) return '';
  if (typeof cell === 'string') return textCell(cell, separator);
  if (typeof cell === 'number') return Number.isFinite(cell) ? String(cell).replace('.', decimalMark) : '';
  const iso = cell.meterClock ? formatMeterTime(cell.timeMs) : formatLocalTime(cell.timeMs);
  return excel ? excelTime(iso, dialect) : iso;
}

export function csvRow(cells: readonly Cell[], dialect: CsvDialect): string {
  return cells.map((cell) => cellText(cell, dialect)).join(dialect.separator) + (dialect.excel ? '\r\n' : '\n');
}

/** The first line. Without a byte-order mark, Excel reads UTF-8 as the system's code page and garbles Ω and µ. */
export function csvHeader(header: readonly string[], dialect: CsvDialect): string {
  return (dialect.excel ? '\uFEFF' : '') + csvRow(header, dialect);
}

export function* csvChunks({ header, rows }: Table, dialect = PLAIN_CSV): Generator<string> {
  let text = csvHeader(header, dialect);
  for (const row of rows) {
    text += csvRow(row, dialect);
    if (text.length < CHUNK_CHARACTERS) continue;
    yield text;
    text = '';
  }
  yield text;
}
