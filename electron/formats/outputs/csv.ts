import { BenchError } from '@shared/errors';
import type { OutputFormat } from '../format';
import { encodeBatches } from '../readings/encode';
import { longCsvEncoder } from '../readings/long-csv';
import { LAYOUT_OPTIONS, parseLayout, readingsTable } from '../readings/table';
import { DIALECT_OPTIONS, parseDialect } from '../tables/csv-dialect';
import { csvChunks } from '../tables/csv-table';

export const format: OutputFormat = {
  id: 'csv',
  description: 'Comma-separated values, one row for each reading',
  extension: 'csv',
  options: { ...LAYOUT_OPTIONS, ...DIALECT_OPTIONS },
  create({ options, formatTime }) {
    if (!parseLayout(options).wide) return longCsvEncoder(parseDialect(options), formatTime);
    throw new BenchError(
      'usage',
      'A wide table needs all its columns before its first row. Save the readings first, then run ' +
        '"benchlog export FILE -O csv:layout=wide".',
    );
  },
  export(selection, { options, formatTime }) {
    const [layout, dialect] = [parseLayout(options), parseDialect(options)];
    return layout.wide || selection.summarised
      ? csvChunks(readingsTable(selection, layout, dialect.excel), dialect)
      : encodeBatches(longCsvEncoder(dialect, formatTime), selection.batches);
  },
};
