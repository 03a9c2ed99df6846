import type { Reading } from '@shared/reading';
import type { Encoder } from '../format';
import { textCell } from '../csv-text';
import type { CsvDialect } from '../tables/csv-dialect';
import { csvHeader, csvRow, excelTime } from '../tables/csv-table';
import { cellsAfterValue, LONG_HEADER, timeHeader, zoneOf } from './long-layout';

/** The text around the value, for readings that are like `sample` in all but time and value. */
interface RowTemplate {
  sample: Reading;
  beforeValue: string;
  afterValue: string;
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
    // Joining gives flat strings, which are quicker to copy than the trees that `+` builds.
    const source = [reading.instrument, reading.channel].map((text) => textCell(text, separator));
    return (templates[index] = {
      sample: reading,
      beforeValue: ['', ...source, ''].join(separator),
      afterValue: [separator, csvRow(cellsAfterValue(reading), dialect)].join(''),
    });
  }

  const timeText = (timeMs: number): string => {
    const iso = formatTime(timeMs);
    return dialect.excel ? excelTime(iso, dialect) + separator + zoneOf(iso) : iso;
  };

  return {
    header: () => csvHeader([...timeHeader(dialect.excel), ...LONG_HEADER], dialect),
    rows(readings) {
      let text = '';
      let timeMs = NaN;
      let time = '';
      for (const reading of readings) {
        if (reading.timeMs !== timeMs) time = timeText((timeMs = reading.timeMs));
        const { beforeValue, afterValue } = templateFor(reading);
        const value = reading.value === null ? '' : `${reading.value}`;
        text += time + beforeValue + (decimalMark === '.' ? value : value.replace('.', ',')) + afterValue;
      }
      return text;
    },
  };
}
