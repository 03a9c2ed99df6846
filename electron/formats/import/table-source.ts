import { parse } from 'node:path';
import type { Span } from '@shared/chart';
import { BenchError } from '@shared/errors';
import type { Reading } from '@shared/reading';
import { HOUR_MS } from '@shared/time';
import { perColumn, type Column, type ReadingSource } from '../readings/source';
import { createNumberReader } from './number-reader';
import type { ImportOptions } from './options';
import { findStructure, type SigrokHeader } from './structure';
import { openTextFile } from './text-file';
import { findTimeColumns } from './time-column';
import { createTiming, type Timing } from './timing';
import { createCellReader, findValueColumns } from './value-columns';

const BATCH_READINGS = 2048;
const MOST_SERIES = 1000;
/** A table that is not in order of time is sorted in memory. */
const MOST_UNSORTED_READINGS = 2_000_000;
const SIGROK_METER_REMARK =
  "sigrok-cli names only the first reading's unit, so values after a turn of the dial have the wrong one.";

export interface TableSource extends ReadingSource {
  count: number;
  /** What was assumed or left out, in sentences. */
  remarks: string[];
}

/** Whether the start of a file has times and numbers that are not only the 0 and 1 of a logic capture. */
export function looksLikeReadings(path: string): boolean {
  try {
    const structure = findStructure(openTextFile(path, 'utf8', 1 << 16));
    const time = findTimeColumns(structure, {});
    const columns = findValueColumns(structure, time.indices);
    if (structure.header.includes('logic') || (time.kind === 'none' && !structure.sigrok)) return false;
    const isAnalog = columns.some(
      ({ index, label }) => label.unit || structure.sample.some(({ cells }) => !/^[01]?$/.test(cells[index] ?? '')),
    );
    return isAnalog || (time.kind === 'date' && columns.length > 0);
  } catch (error) {
    if (error instanceof BenchError) return false;
    throw error;
  }
}

/** Clocks go back early on a Sunday, and sorting would shuffle the two hours into each other. */
function isEndOfSummerTime(previousMs: number, wallMs: number): boolean {
  const date = new Date(wallMs);
  const isAutumn = [2, 3, 9, 10].includes(date.getUTCMonth());
  const isNight = date.getUTCDay() === 0 && date.getUTCHours() >= 1 && date.getUTCHours() <= 3;
  return isAutumn && isNight && previousMs - wallMs <= HOUR_MS && previousMs - wallMs > 60_000;
}

interface Pass {
  onProgress?(fraction: number): void;
  onSkipped?(line: number): void;
}

interface TableRows {
  readings(pass?: Pass): Iterable<Reading>;
  timing: Timing;
  /** Complete after a pass over the readings. */
  unitRemarks: ReadonlySet<string>;
  sigrok?: SigrokHeader;
}

function openRows(path: string, options: ImportOptions): TableRows {
  const structure = findStructure(openTextFile(path, options.encoding), options.separator);
  const time = findTimeColumns(structure, options);
  const columns = findValueColumns(structure, time.indices);
  const numeric = [...columns.map(({ index }) => index), ...(time.kind === 'number' ? time.indices : [])];
  const readNumber = createNumberReader(structure, numeric, options.decimal);
  const timing = createTiming(structure, time, readNumber, options);
  const unitRemarks = new Set<string>();
  const readers = columns.map((column) => createCellReader(column, readNumber, unitRemarks));

  function* readings({ onProgress, onSkipped }: Pass = {}): Generator<Reading> {
    const timeOf = timing.start();
    let [previousMs, rising] = [-Infinity, 0];
    for (const row of structure.rows(onProgress)) {
      const timeMs = timeOf(row);
      if (timeMs === undefined) {
        const text = timing.textOf(row);
        const isOtherHeader = row.cells.length > 1 && row.cells.every((cell) => /^\p{L}/u.test(cell));
        if (isOtherHeader || (row.cells.length > 1 ? /\d/ : /^\W?\d/).test(text)) {
          const problem = isOtherHeader
            ? 'starts another table. Put each in a file of its own'
            : 'is not a time. Correct it or delete the row';
          throw new BenchError('bad-input', `"${text.slice(0, 40)}" in line ${row.line} ${problem}.`);
        }
        onSkipped?.(row.line);
        continue;
      }
      if (row.cells.length > structure.titles.length) {
        throw new BenchError(
          'bad-input',
          `Line ${row.line} has ${row.cells.length} cells, but the table has ${structure.titles.length} columns. ` +
            'Name every column, and put quotes around cells that hold the separator.',
        );
      }
      if (timing.meterClock && rising > 1 && isEndOfSummerTime(previousMs, timeMs)) {
        throw new BenchError(
          'ambiguous',
          `The time "${timing.textOf(row)}" in line ${row.line} is ambiguous: the clock goes back, as at the end of ` +
            "daylight saving. Import with zone=local if the table was made in this computer's zone.",
        );
      }
      if (timeMs !== previousMs) [previousMs, rising] = [timeMs, timeMs > previousMs ? rising + 1 : 0];
      for (const read of readers) {
        const reading = read(row, timeMs);
        if (reading) yield reading;
      }
    }
  }
  return { readings, timing, unitRemarks, sigrok: structure.sigrok };
}

function* inBatches(readings: Iterable<Reading>, { fromMs, toMs }: Span): Generator<Reading[]> {
  let batch: Reading[] = [];
  for (const reading of readings) {
    if (reading.timeMs > toMs) break;
    if (reading.timeMs < fromMs) continue;
    // Batches end between packets, unless very many readings share a time.
    const limit = reading.timeMs === batch.at(-1)?.timeMs ? 4 * BATCH_READINGS : BATCH_READINGS;
    if (batch.length >= limit) {
      yield batch;
      batch = [];
    }
    batch.push(reading);
  }
  if (batch.length > 0) yield batch;
}

/** Checks the whole table first, so that a fault in its last row stops an import before anything is written. */
export function openTable(path: string, options: ImportOptions, onProgress?: (fraction: number) => void): TableSource {
  const { readings, timing, unitRemarks, sigrok } = openRows(path, options);
  const columns: Column[] = [];
  const noteColumn = perColumn((column) => {
    if (columns.push(column) <= MOST_SERIES) return true;
    throw new BenchError('too-large', `The table has over ${MOST_SERIES} different channels or units. Split it.`);
  });
  const extent = { fromMs: Infinity, toMs: -Infinity };
  const skipped = { count: 0, firstLine: 0 };
  const onSkipped = (line: number): void => {
    if (skipped.count++ === 0) skipped.firstLine = line;
  };
  let [count, sorted] = [0, true];
  for (const reading of readings({ onProgress, onSkipped })) {
    noteColumn(reading);
    sorted &&= reading.timeMs >= extent.toMs;
    extent.fromMs = Math.min(extent.fromMs, reading.timeMs);
    extent.toMs = Math.max(extent.toMs, reading.timeMs);
    if (++count > MOST_UNSORTED_READINGS && !sorted) {
      throw new BenchError('too-large', 'The table has over 2 million readings and is not in order. Sort it by time.');
    }
  }
  const { name, base } = parse(path);
  if (count === 0) throw new BenchError('bad-input', `${base} has no values. It needs a column of numbers.`);

  const remarks = [...timing.remarks, ...unitRemarks];
  if (skipped.count > 0)
    remarks.push(`Rows without a time were left out: ${skipped.count}, from line ${skipped.firstLine}.`);
  if (!sorted) remarks.push('The rows were put in order of time.');
  if (sigrok && !sigrok.sampleRateHz) remarks.push(SIGROK_METER_REMARK);
  if ((sigrok?.sampleRateHz ?? 0) > 1000)
    remarks.push('A log keeps times to the millisecond, so several samples share each.');
  const ordered = (): Iterable<Reading> => (sorted ? readings() : [...readings()].sort((a, b) => a.timeMs - b.timeMs));
  return {
    name,
    notes: '',
    markers: [],
    meterClock: timing.meterClock,
    extent,
    columns,
    count,
    remarks,
    batches: (range) => inBatches(ordered(), range),
  };
}
