import type { Span } from '@shared/chart';
import { describeFunction, functionOf, type Gap, type Reading } from '@shared/reading';

/** One channel of one instrument in one function: a column of a wide table. */
export interface Column {
  instrumentId: string;
  instrument: string;
  channel: string;
  /** From `describeFunction`. */
  function: string;
  unit: string;
}

/** Stored readings, from a log or a table, that can be gone through any number of times. */
export interface ReadingSource {
  name: string;
  notes: string;
  markers: readonly { timeMs: number; text: string }[];
  /** In order of time. */
  gaps?: readonly Gap[];
  /** Whether the times have no zone and are held as UTC. */
  meterClock: boolean;
  /** Undefined without readings. */
  extent?: Span;
  columns: readonly Column[];
  /** In order of time. Both ends of the range count. */
  batches(range: Span): Iterable<readonly Reading[]>;
}

/** The readings of one column in one interval. The value is their mean, and the time is the interval's start. */
export interface Summary extends Reading {
  min: number | null;
  max: number | null;
  /** Of the readings that have a value. */
  count: number;
}

export const isSummary = (reading: Reading): reading is Summary => 'count' in reading;

/** The part of a source that is exported. */
export interface Selection {
  source: ReadingSource;
  range: Span;
  /** Whether the readings are summaries. */
  summarised: boolean;
  batches: Iterable<readonly Reading[]>;
}

function columnOf(reading: Reading): Column {
  const { instrumentId, instrument, channel, unit } = reading;
  return { instrumentId, instrument, channel, unit, function: describeFunction(reading) };
}

export function columnKey({ instrumentId, channel, function: name, unit }: Column): string {
  return [instrumentId, channel, name, unit].join('\n');
}

/** Gives the same item for all readings of one column. `create` is called once for each. */
export function perColumn<Item>(create: (column: Column) => Item): (reading: Reading) => Item {
  const byKey = new Map<string, Item>();
  const latest = new Map<string, Map<string, { like: Reading; item: Item }>>();
  return (reading) => {
    let channels = latest.get(reading.instrumentId);
    if (!channels) latest.set(reading.instrumentId, (channels = new Map()));
    const known = channels.get(reading.channel);
    if (known && hasSameFunction(known.like, reading)) return known.item;
    const column = columnOf(reading);
    const item = byKey.get(columnKey(column)) ?? create(column);
    byKey.set(columnKey(column), item);
    channels.set(reading.channel, { like: reading, item });
    return item;
  };
}

function hasSameFunction(a: Reading, b: Reading): boolean {
  return a.unit === b.unit && a.quantity === b.quantity && (a.flags === b.flags || functionOf(a) === functionOf(b));
}
