import type { Entry, Sheet } from '@shared/notebook';
import { describeFunction } from '@shared/reading';
import { judge, readSortingRule, type Sorting } from '@shared/sorting';
import type { Cell, Table } from '../../formats/tables/table';

const MAIN_COLUMNS = ['label', 'time', 'instrument', 'value', 'unit', 'state', 'display', 'function', 'flags', 'note'];
const SORTING_COLUMNS = ['result', 'bin', 'tolerance', 'deviation_percent'];

function sortingCells({ measurements: [main] }: Entry, sorting: Sorting): Cell[] {
  const verdict = judge(main, sorting);
  const result = verdict && (verdict.bin ? 'PASS' : 'FAIL');
  return [result, verdict?.bin?.number, verdict?.bin?.label, verdict?.deviationPercent];
}

/** One row for each entry: its main display, the verdict if the sheet sorts, then its other channels. */
export function tableOfSheet(sheet: Sheet, entries: readonly Entry[]): Table {
  const sorting = sheet.sorting && readSortingRule(sheet.sorting);
  const others = [...new Set(entries.flatMap((entry) => entry.measurements.slice(1).map(({ channel }) => channel)))];
  const row = (entry: Entry): Cell[] => {
    const { label, timeMs, meterClock, instrument, note, measurements } = entry;
    const [main, ...rest] = measurements;
    return [
      ...[label, { timeMs, meterClock }, instrument, main.value, main.unit, main.state, main.display],
      ...[describeFunction(main), main.flags.join(' '), note],
      ...(sorting ? sortingCells(entry, sorting) : []),
      ...others.flatMap((name) => {
        const other = rest.find(({ channel }) => channel === name);
        return [other?.value, other?.unit, other?.display];
      }),
    ];
  };
  return {
    name: sheet.name,
    header: [
      ...MAIN_COLUMNS,
      ...(sorting ? SORTING_COLUMNS : []),
      ...others.flatMap((name) => [`${name}_value`, `${name}_unit`, `${name}_display`]),
    ],
    rows: entries.map(row),
  };
}
