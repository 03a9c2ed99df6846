import type { ListedRecording } from '@shared/api/memory';
import { BenchError } from '@shared/errors';
import type { SavedMeasurement } from '@shared/memory';
import { formatMeterTime } from '@shared/time';
import { findFormat } from '../../formats/registry';
import { parseDialect } from '../../formats/tables/csv-dialect';
import { csvChunks } from '../../formats/tables/csv-table';
import type { Cell, Chunk, Table, TimeCell } from '../../formats/tables/table';
import { xlsxChunks } from '../../formats/tables/xlsx-table';

type Field = string | number | boolean | null | TimeCell | readonly string[];

/** What is in a meter's memory, as rows that every format can take. */
export interface Listing {
  name: string;
  header: readonly string[];
  rows: Field[][];
}

const meterTime = (timeMs: number | undefined): TimeCell | null =>
  timeMs === undefined ? null : { timeMs, meterClock: true };
const isTime = (field: Field | undefined): field is TimeCell =>
  typeof field === 'object' && field !== null && 'timeMs' in field;

export function recordingsListing(recordings: readonly ListedRecording[]): Listing {
  return {
    name: 'Recordings',
    header: 'index name start interval duration count min mean max unit running downloaded'.split(' '),
    rows: recordings.map(
      ({ index, name, startMeterMs, intervalSeconds, durationSeconds, sampleCount, min, mean, max, ...state }) => [
        ...[index, name, meterTime(startMeterMs), intervalSeconds, durationSeconds, sampleCount],
        ...[min?.value ?? null, mean?.value ?? null, max?.value ?? null, mean?.unit ?? null],
        ...[state.running ?? false, state.downloaded],
      ],
    ),
  };
}

/** A row for each value, with the fields of a reading. */
export function savedListing(saved: readonly SavedMeasurement[], instrument: string): Listing {
  return {
    name: 'Saved measurements',
    header: 'index time instrument channel value unit quantity state flags display'.split(' '),
    rows: saved.flatMap(({ index, meterTimeMs, measurements }) =>
      measurements.map(({ channel, value, unit, quantity, state, flags, display }) => [
        ...[index, meterTime(meterTimeMs), instrument, channel, value],
        ...[unit, quantity, state, flags, display],
      ]),
    ),
  };
}

function cellOf(field: Field): Cell {
  if (typeof field === 'boolean') return String(field);
  return typeof field !== 'object' || field === null || isTime(field) ? field : field.join(' ');
}

const tableOf = (listing: Listing): Table => ({ ...listing, rows: listing.rows.map((row) => row.map(cellOf)) });

function jsonLines({ header, rows }: Listing): string {
  const valueOf = (field: Field | undefined): unknown => (isTime(field) ? formatMeterTime(field.timeMs) : field);
  return rows
    .map((row) => `${JSON.stringify(Object.fromEntries(header.map((key, at) => [key, valueOf(row[at])])))}\n`)
    .join('');
}

/** Refuses a wrong format at once, before anything is read from the meter. */
export function listingEncoder(specifier: string): (listing: Listing) => Iterable<Chunk> {
  const { format, options } = findFormat(specifier);
  if (format.id === 'jsonl') return (listing) => [jsonLines(listing)];
  if (format.id === 'xlsx') return (listing) => xlsxChunks([tableOf(listing)]);
  if (format.id !== 'csv')
    throw new BenchError('usage', `A list cannot be written as ${format.id}. Choose csv, jsonl or xlsx.`);
  const dialect = parseDialect(options);
  return (listing) => csvChunks(tableOf(listing), dialect);
}
