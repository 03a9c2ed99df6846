import type { OutputFormat } from '../format';
import { longCsvEncoder } from '../readings/long-csv';
import { PLAIN_CSV } from '../tables/csv-dialect';

export const format: OutputFormat = {
  id: 'csv',
  description: 'Comma-separated values, one row for each reading',
  extension: 'csv',
  create: ({ formatTime }) => longCsvEncoder(PLAIN_CSV, formatTime),
};
