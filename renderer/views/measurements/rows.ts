import type { Entry } from '@shared/notebook';
import { describeFunction } from '@shared/reading';
import { judge, type Sorting, type Verdict } from '@shared/sorting';
import { formatLocalTime, formatMeterTime } from '@shared/time';

/** An entry as the table shows it. */
export interface Row {
  entry: Entry;
  verdict?: Verdict;
  details: string;
  time: string;
}

/** Flags that say nothing about the value, or that the function's name holds already. */
function otherFlags({ measurements: [main] }: Entry): string[] {
  const named = describeFunction(main).toLowerCase();
  return main.flags.map((flag) => flag.replaceAll('-', ' ')).filter((flag) => flag !== 'auto' && !named.includes(flag));
}

export function rowOf(entry: Entry, sorting?: Sorting): Row {
  const [main, ...others] = entry.measurements;
  const channels = others.map(({ channel, display }) => `${channel} ${display}`);
  return {
    entry,
    verdict: sorting && judge(main, sorting),
    details: [describeFunction(main), ...otherFlags(entry), ...channels, entry.instrument].join(' · '),
    time: (entry.meterClock ? formatMeterTime : formatLocalTime)(entry.timeMs).slice(0, 19).replace('T', ' '),
  };
}

export function deviationText({ deviationPercent: percent, deviationDecimals }: Verdict): string {
  return percent === undefined ? '' : `${percent > 0 ? '+' : ''}${percent.toFixed(deviationDecimals)} %`;
}

/** Numeric, so that C2 comes before C10. */
const { compare } = new Intl.Collator('en', { numeric: true });
const rank = (a: number, b: number): number => Number(a > b) - Number(a < b);
const binOf = ({ verdict }: Row): number => verdict?.bin?.number ?? Infinity;

export const ORDERS = {
  Label: (a, b) => compare(a.entry.label, b.entry.label),
  Value: (
    {
      entry: {
        measurements: [a],
      },
    },
    {
      entry: {
        measurements: [b],
      },
    },
  ) => compare(a.unit, b.unit) || rank(a.value ?? Infinity, b.value ?? Infinity),
  Result: (a, b) => rank(binOf(a), binOf(b)),
  Details: (a, b) => compare(a.details, b.details),
  Note: (a, b) => compare(a.entry.note, b.entry.note),
  Time: (a, b) => compare(a.time, b.time) || a.entry.id - b.entry.id,
} satisfies Record<string, (a: Row, b: Row) => number>;

const searchable = (text: string): string => text.toLowerCase().replace(/[µμ]/g, 'u').replaceAll('ω', 'ohm');

/** The rows that hold every word. */
export function searchRows(rows: readonly Row[], query: string): Row[] {
  const words = searchable(query).split(/\s+/).filter(Boolean);
  if (words.length === 0) return [...rows];
  return rows.filter(({ entry, verdict, details, time }) => {
    const result = verdict && (verdict.bin ? 'pass' : 'fail');
    const text = searchable([entry.label, entry.measurements[0].display, entry.note, result, details, time].join(' '));
    return words.every((word) => text.includes(word));
  });
}
