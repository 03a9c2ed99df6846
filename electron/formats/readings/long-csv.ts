import type { Reading } from '@shared/reading';
import { PREFIX_EXPONENTS } from '@shared/units';
import type { Encoder } from '../format';
import { textCell } from '../csv-text';
import type { CsvDialect } from '../tables/csv-dialect';
import { csvHeader, csvRow, excelTime } from '../tables/csv-table';
import { cellsAfterValue, LONG_HEADER, timeHeader, zoneOf } from './long-layout';
import { RowBytes } from './row-bytes';

/** The text around the value, for readings that are like `sample` in all but time and value. */
interface RowTemplate {
  sample: Reading;
  beforeValue: Uint8Array;
  afterValue: Uint8Array;
  /** Of the value in the unprefixed unit. */
  valueDecimals: number;
}

function isAlike(a: Reading, b: Reading): boolean {
  return (
    a.unit === b.unit &&
    a.state === b.state &&
    a.prefix === b.prefix &&
    a.decimals === b.decimals &&
    a.quantity === b.quantity &&
    (a.flags === b.flags || (a.flags.length === b.flags.length && a.flags.every((flag, at) => flag === b.flags[at])))
  );
}

/** One row for each reading. Every live reading and every exported one passes here, so cells are escaped only once. */
export function longCsvEncoder(dialect: CsvDialect, formatTime: (timeMs: number) => string): Encoder {
  const { separator, decimalMark } = dialect;
  const templatesByInstrument = new Map<string, RowTemplate[]>();

  function templateFor(reading: Reading): RowTemplate {
    let templates = templatesByInstrument.get(reading.instrument);
    if (!templates) templatesByInstrument.set(reading.instrument, (templates = []));
    let index = 0;
    while (index < templates.length && templates[index]?.sample.channel !== reading.channel) index++;
    const known = templates[index];
    if (known && isAlike(known.sample, reading)) return known;
    const source = [reading.instrument, reading.channel].map((text) => textCell(text, separator));
    return (templates[index] = {
      sample: reading,
      beforeValue: Buffer.from(['', ...source, ''].join(separator)),
      afterValue: Buffer.from(separator + csvRow(cellsAfterValue(reading), dialect)),
      valueDecimals: reading.decimals - PREFIX_EXPONENTS[reading.prefix],
    });
  }

  const timeText = (timeMs: number): string => {
    const iso = formatTime(timeMs);
    return dialect.excel ? excelTime(iso, dialect) + separator + zoneOf(iso) : iso;
  };

  const bytes = new RowBytes(timeText, decimalMark);

  function encode(readings: readonly Reading[]): Buffer {
    for (const reading of readings) {
      const { beforeValue, afterValue, valueDecimals } = templateFor(reading);
      bytes.addTime(reading.timeMs);
      bytes.add(beforeValue);
      if (reading.value !== null) bytes.addNumber(reading.value, valueDecimals);
      bytes.add(afterValue);
    }
    return bytes.take();
  }

  return {
    header: () => csvHeader([...timeHeader(dialect.excel), ...LONG_HEADER], dialect),
    rows: (readings) => encode(readings).toString(),
    rowBytes: (readings) => Buffer.from(encode(readings)),
  };
}
