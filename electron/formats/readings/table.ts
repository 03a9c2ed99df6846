import { BenchError } from '@shared/errors';
import { formatLocalTime, parseDurationMs } from '@shared/time';
import { chooseOption } from '../tables/csv-dialect';
import type { Cell, Table } from '../tables/table';
import { cellsAfterValue, LONG_HEADER, timeHeader, zoneOf } from './long-layout';
import { isSummary, type Selection } from './source';
import { WIDE_STATES, wideRows, wideTitle } from './wide-layout';

export const LAYOUT_OPTIONS = {
  layout: 'long, a row for each reading, or wide, a column for each channel (not for live readings)',
  align: 'in the wide layout, how far apart the readings of one row may be; the default is 1s',
};

export interface Layout {
  wide: boolean;
  alignMs: number;
}

export function parseLayout(options: Readonly<Record<string, string>>): Layout {
  const alignMs = parseDurationMs(options.align ?? '1s');
  if (alignMs === undefined) throw new BenchError('usage', `"${options.align}" is no duration. Try align=500ms.`);
  return { wide: chooseOption(options, 'layout', { long: false, wide: true }) ?? false, alignMs };
}

/** Stored readings as a table of either layout. */
export function readingsTable(selection: Selection, { wide, alignMs }: Layout, forSpreadsheet: boolean): Table {
  const { source, batches, summarised } = selection;
  const { meterClock } = source;
  const timeCells = (timeMs: number): Cell[] => {
    const time = { timeMs, meterClock };
    return forSpreadsheet ? [time, meterClock ? '' : zoneOf(formatLocalTime(timeMs))] : [time];
  };

  function* longRows(): Generator<Cell[]> {
    for (const batch of batches) {
      for (const reading of batch) {
        const { timeMs, instrument, channel, value } = reading;
        const spread = isSummary(reading) ? [reading.min, reading.max, reading.count] : [];
        yield [...timeCells(timeMs), instrument, channel, value, ...cellsAfterValue(reading), ...spread];
      }
    }
  }

  function* alignedRows(): Generator<Cell[]> {
    let firstMs: number | undefined;
    for (const { timeMs, cells } of wideRows(batches, source.columns, summarised ? 0 : alignMs)) {
      yield [...timeCells(timeMs), (timeMs - (firstMs ??= timeMs)) / 1000, ...cells];
    }
  }

  const titles = wide
    ? ['elapsed_s', ...source.columns.map(wideTitle), WIDE_STATES]
    : [...LONG_HEADER, ...(summarised ? ['min', 'max', 'count'] : [])];
  return {
    name: 'Readings',
    header: [...timeHeader(forSpreadsheet), ...titles],
    rows: wide ? alignedRows() : longRows(),
  };
}
