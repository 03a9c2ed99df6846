import { BenchError } from '@shared/errors';
import { MAIN_CHANNEL, type Flag, type Reading } from '@shared/reading';
import type { Cell } from '../tables/table';
import { PARTIAL } from './intervals';
import { columnKey, perColumn, type Column } from './source';

/** The last column. An overload is an empty cell, like no reading at all, so it is named here. */
export const WIDE_STATES = 'states';
export const STATES_SEPARATOR = ' | ';

/** `UT61E: Voltage DC (V)`, or for another channel `UT61E [frequency]: Frequency (Hz)`. */
export function wideTitle({ instrument, channel, function: name, unit }: Column): string {
  return `${instrument}${channel === MAIN_CHANNEL ? '' : ` [${channel}]`}: ${name} (${unit})`;
}

export function parseWideTitle(
  title: string,
): { instrument: string; channel: string; quantity: string; flags: Flag[] } | undefined {
  const match = /^(.+?)(?: \[([^\]]+)\])?: ([^:]+) \([^()]*\)$/s.exec(title.slice(0, 400));
  if (!match) return undefined;
  const [, instrument = '', channel = MAIN_CHANNEL, name = ''] = match;
  const [measured = '', ...modes] = name.toLowerCase().split(', ');
  const [quantity = '', coupling = ''] = measured.split(/ (?=[ad]c(?:\+dc)?$)/);
  const flags = [...coupling.split('+'), ...modes].filter(Boolean).map((flag) => flag.replaceAll(' ', '-'));
  return { instrument, channel, quantity: quantity.replaceAll(' ', '-'), flags };
}

export interface WideRow {
  timeMs: number;
  /** One for each column, then the states. */
  cells: Cell[];
}

/**
 * Lines up readings without repeating or interpolating any. A row has the time of its first reading, and takes those
 * that follow within `alignMs` until an instrument delivers again.
 */
export function* wideRows(
  batches: Iterable<readonly Reading[]>,
  columns: readonly Column[],
  alignMs: number,
): Generator<WideRow> {
  const keys = columns.map(columnKey);
  const titles = columns.map(wideTitle);
  const indexOf = perColumn((column) => {
    const index = keys.indexOf(columnKey(column));
    if (index >= 0) return index;
    throw new BenchError('busy', `${column.instrument} changed its function during the export. Export again.`);
  });
  let row: WideRow | undefined;
  const packetTimes = new Map<string, number>();
  for (const batch of batches) {
    for (const reading of batch) {
      const { timeMs, instrumentId, value, state } = reading;
      const index = indexOf(reading);
      const isNextPacket = (packetTimes.get(instrumentId) ?? timeMs) !== timeMs || row?.cells[index] !== undefined;
      if (!row || isNextPacket || timeMs - row.timeMs > alignMs) {
        if (row) yield row;
        row = { timeMs, cells: new Array<Cell>(columns.length + 1).fill(undefined) };
        packetTimes.clear();
      }
      packetTimes.set(instrumentId, timeMs);
      row.cells[index] = value;
      const remark = state !== 'ok' ? state : reading.flags.includes(PARTIAL) ? PARTIAL : undefined;
      if (!remark) continue;
      const earlier = row.cells[columns.length];
      row.cells[columns.length] = `${earlier ? `${earlier}${STATES_SEPARATOR}` : ''}${titles[index]} ${remark}`;
    }
  }
  if (row) yield row;
}
