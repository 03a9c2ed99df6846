import { parametersOf, type ParameterSymbol } from '@shared/lcr/derive';
import { FORMULAS } from '@shared/lcr/impedance';
import { symbolOf, type LcrReading } from '@shared/lcr/reading';
import type { Measurement } from '@shared/reading';

const COMMON_COLUMNS: readonly ParameterSymbol[] = ['|Z|', 'θ', 'ESR', 'D', 'Q'];

export interface SweepColumn {
  symbol: string;
  unit: string;
  /** One for each reading. */
  cells: { hertz: number; shown?: Measurement; isDerived: boolean }[];
}

/** A column for each function that the part was measured in, and then the common ones that have a value. */
export function sweepColumns(readings: readonly LcrReading[]): SweepColumn[] {
  const units = new Map(readings.map(({ main }) => [symbolOf(main), main.unit]));
  for (const symbol of COMMON_COLUMNS)
    if (symbol !== 'ESR' || !units.has('Rs')) units.set(symbol, FORMULAS[symbol].unit);
  const rows = readings.map((reading) => ({ ...reading, parameters: parametersOf(reading) }));
  return [...units]
    .map(([symbol, unit]) => ({
      symbol,
      unit,
      cells: rows.map(({ hertz, main, parameters }) => {
        if (symbolOf(main) === symbol) return { hertz, shown: main, isDerived: false };
        const parameter = parameters.find((each) => each.symbol === symbol.replace('Rs', 'ESR'));
        return { hertz, shown: parameter?.shown, isDerived: parameter?.isDerived ?? true };
      }),
    }))
    .filter(({ cells }) => cells.some(({ shown }) => shown));
}

/** Tab-separated numbers in unprefixed units, as spreadsheets paste them. The last column names the meter's own. */
export function sweepAsText(readings: readonly LcrReading[]): string {
  const columns = sweepColumns(readings);
  const header = [
    'Frequency (Hz)',
    ...columns.map(({ symbol, unit }) => (unit ? `${symbol} (${unit})` : symbol)),
    'Measured',
  ];
  const rows = readings.map(({ hertz }, row) => [
    hertz,
    ...columns.map(({ cells }) => cells[row]?.shown?.value ?? ''),
    columns.flatMap(({ symbol, cells }) => (cells[row]?.isDerived ? [] : [symbol])).join(' '),
  ]);
  return [header, ...rows].map((cells) => `${cells.join('\t')}\n`).join('');
}
