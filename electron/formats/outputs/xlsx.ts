import { BenchError } from '@shared/errors';
import type { OutputFormat } from '../format';
import type { Selection } from '../readings/source';
import { LAYOUT_OPTIONS, parseLayout, readingsTable } from '../readings/table';
import type { Table } from '../tables/table';
import { xlsxChunks } from '../tables/xlsx-table';

function aboutTable({ source: { name, notes, markers, meterClock }, range }: Selection): Table {
  const marked = markers.filter(({ timeMs }) => timeMs >= range.fromMs && timeMs <= range.toMs);
  return {
    name: 'About',
    header: ['what', 'time', 'text'],
    rows: [
      ['name', { timeMs: range.fromMs, meterClock }, name],
      ...(notes ? notes.split('\n').map((line) => ['notes', null, line]) : []),
      ...marked.map(({ timeMs, text }) => ['marker', { timeMs, meterClock }, text]),
    ],
  };
}

export const format: OutputFormat = {
  id: 'xlsx',
  description: 'An Excel workbook, from a log or a table',
  extension: 'xlsx',
  options: LAYOUT_OPTIONS,
  create() {
    throw new BenchError(
      'usage',
      'A workbook cannot be written as readings arrive, because a crash would lose all of it. Save them as a log or ' +
        'as CSV, then run "benchlog export FILE -o FILE.xlsx".',
    );
  },
  export: (selection, { options }) =>
    xlsxChunks([readingsTable(selection, parseLayout(options), true), aboutTable(selection)]),
};
