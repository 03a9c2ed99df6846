import type { ChartData, ChartQuery, Span } from '@shared/chart';
import type { Histogram, LogGap, LogInfo, Marker, SeriesStatistics } from '@shared/log-file';
import { MAIN_CHANNEL, type Reading } from '@shared/reading';
import { Blocks, placeOf, type Block, type BlockPart } from './blocks';
import { Summary } from './buckets';
import { chartGaps, chartSeries, seriesInfo } from './chart';
import type { Database } from './database';
import { Damage, explaining } from './errors';
import { checkIsLog, leaveWriteAheadMode, openLog, realPathOf } from './file';
import { Catalogue, readingOf, valueOf, type Series } from './kinds';
import { hasWriter } from './lock';
import { Pyramid } from './pyramid';
import { hasRunning } from './running';
import { LogWriter } from './writer';

/** Opening the file costs as much as decoding a block. They are decoded one by one, so that readings die young. */
const BLOCKS_AT_ONCE = 64;

interface Snapshot {
  database: Database;
  catalogue: Catalogue;
  blocks: Blocks;
  pyramid: Pyramid;
}

/** The part of `range` that has data, in whole milliseconds, as a start and an end that is not included. */
function clip(range: Partial<Span>, extent: Span | undefined): [fromMs: number, endMs: number] {
  if (!extent) return [0, 0];
  const { fromMs = -Infinity, toMs = Infinity } = range;
  return [Math.max(extent.fromMs, Math.ceil(fromMs)), Math.min(extent.toMs, Math.floor(toMs)) + 1];
}

function decodeInto(readings: Reading[], catalogue: Catalogue, block: Block, start: number, end: number): void {
  const { timesMs, kindIds, numbers } = block;
  const texts = block.texts();
  for (let at = start; at < end; at++) {
    const kind = catalogue.kindWithId(kindIds[at] ?? 0);
    const text = kind.form === 'text' ? (texts[at] ?? '') : undefined;
    readings.push(readingOf(kind, timesMs[at] ?? 0, numbers[at] ?? 0, text));
  }
}

/** Adds the intervals that were under way in a crash. */
function recoverRunning(realPath: string): void {
  let writer: LogWriter | undefined;
  try {
    writer = LogWriter.continue(realPath);
    writer.endRunning();
    writer.commit();
  } catch {
    // A log that cannot be written can still be read. They stay in the file for the next time.
  } finally {
    writer?.abandon();
  }
}

/**
 * Reads a log, also while it is being written. Every call sees the latest commit and holds the file only while it
 * runs, so there is nothing to close. Calls block: keep them off the thread that reads the meters. Ranges include
 * both ends. Failures are BenchErrors.
 */
export class LogReader {
  private readonly realPath: string;

  constructor(readonly path: string) {
    this.realPath = explaining(path, () => realPathOf(path));
    explaining(path, () => checkIsLog(this.realPath));
  }

  info(): LogInfo {
    return this.read(({ database, catalogue, blocks }) => {
      const [log] = database.select<LogInfo>('name, notes, clock, created_ms, finished', 'FROM log');
      if (!log) throw new Damage('its description is missing');
      const names = new Map(catalogue.series.map((series) => [series.instrumentId, series.instrument]));
      return {
        ...log,
        finished: Boolean(log.finished),
        instruments: [...names].map(([id, name]) => ({ id, name })),
        series: catalogue.series.map((s) => ({ ...seriesInfo(s), count: s.count, fromMs: s.fromMs, toMs: s.toMs })),
        extent: blocks.extent,
        count: blocks.count,
      };
    });
  }

  chart(query: ChartQuery): ChartData {
    return this.read(({ database, catalogue, blocks: { extent }, pyramid }) => ({
      series: chartSeries(pyramid, catalogue.series, query),
      gaps: chartGaps(database, query, extent?.toMs ?? 0),
      extent,
    }));
  }

  /** Of each series that has a value in the range. It takes no longer for a long range. */
  statistics(range: Partial<Span> = {}): SeriesStatistics[] {
    return this.read(({ catalogue, blocks, pyramid }) => {
      const summary = new Summary(Infinity);
      pyramid.addRange(summary, ...clip(range, blocks.extent));
      return catalogue.series.flatMap((series) => {
        const [bucket] = summary.buckets.get(series.id) ?? [];
        if (!bucket?.count) return [];
        const { count, min, max, mean, first, last, coveredMs, overloadCount } = bucket;
        return {
          ...seriesInfo(series),
          ...{ count, min, max, mean, first, last, coveredMs, overloadCount },
          deviation: count > 1 ? Math.sqrt(bucket.squaredDistances / (count - 1)) : 0,
          integralSeconds: bucket.integralMs / 1000,
          fromMs: bucket.firstMs,
          toMs: bucket.lastMs,
        };
      });
    });
  }

  /**
   * At most `binLimit` bins, each a whole number of the meter's steps wide, so that no comb pattern appears.
   * It visits every reading of the range. Undefined if the series has no value there.
   */
  histogram(seriesId: string, range: Partial<Span> = {}, binLimit = 60): Histogram | undefined {
    const statistics = this.statistics(range).find((series) => series.id === seriesId);
    if (!statistics) return undefined;
    const { min, max } = statistics;
    return this.read(({ catalogue, blocks }) => {
      const id = Number(seriesId);
      const kinds = catalogue.kinds.filter((kind) => kind.series.id === id && kind.state === 'ok');
      const steps = kinds.flatMap((kind) =>
        kind.form === 'fixed' ? [] : kind.form === 'counts' ? valueOf(kind, 1) : 0,
      );
      const step = steps.length > 0 ? steps.reduce((a, b) => Math.min(a, b)) : 0;
      const stepCount = Math.round((max - min) / step) + 1;
      const binWidth = step > 0 ? Math.ceil(stepCount / binLimit) * step : (max - min) / binLimit || 1;
      const start = min - step / 2;
      const counts = new Array<number>(Math.min(binLimit, Math.floor((max - start) / binWidth) + 1)).fill(0);
      for (const { block, start: first, end } of blocks.between(statistics.fromMs, statistics.toMs + 1)) {
        for (let at = first; at < end; at++) {
          const kind = catalogue.kindWithId(block.kindIds[at] ?? 0);
          if (kind.series.id !== id || kind.state !== 'ok') continue;
          const place = Math.floor((valueOf(kind, block.numbers[at] ?? 0) - start) / binWidth);
          const bin = Math.max(0, Math.min(counts.length - 1, place));
          counts[bin] = (counts[bin] ?? 0) + 1;
        }
      }
      return { start, binWidth, counts };
    });
  }

  /** Up to `count` readings from `firstRow` on. Rows count from 0, over all series in time order. */
  rows(firstRow: number, count: number): Reading[] {
    return this.read(({ catalogue, blocks }) => {
      const readings: Reading[] = [];
      for (const block of blocks.fromRow(Math.max(0, firstRow))) {
        const start = Math.max(0, firstRow - block.firstRow);
        decodeInto(readings, catalogue, block, start, Math.min(block.count, start + count - readings.length));
        if (readings.length >= count) break;
      }
      return readings;
    });
  }

  /** The row of the first reading at or after `timeMs`; the number of readings if there is none. */
  rowAt(timeMs: number): number {
    return this.read(({ blocks }) => {
      const [block] = blocks.fromRow(blocks.blockStartAt(timeMs));
      return block ? block.firstRow + placeOf(block, timeMs) : blocks.count;
    });
  }

  /** All readings of a range in time order, up to where the log ended at the start. A batch holds whole packets. */
  *batches(range: Partial<Span> = {}): Generator<Reading[]> {
    const [fromMs, endMs] = this.read(({ blocks }) => clip(range, blocks.extent));
    for (let nextMs = fromMs; nextMs < endMs;) {
      const { catalogue, parts } = this.read(({ catalogue, blocks }) => {
        const parts: BlockPart[] = [];
        let partsEndMs = endMs;
        for (const block of blocks.fromRow(blocks.blockStartAt(nextMs))) {
          const end = placeOf(block, partsEndMs);
          parts.push({ block, start: placeOf(block, nextMs), end });
          if (end < block.count) break;
          if (parts.length === BLOCKS_AT_ONCE) partsEndMs = (block.timesMs.at(-1) ?? 0) + 1;
        }
        nextMs = partsEndMs;
        return { catalogue, parts };
      });
      let batch: Reading[] = [];
      for (const [index, { block, start, end }] of parts.entries()) {
        explaining(this.path, () => decodeInto(batch, catalogue, block, start, end));
        // The last packet may go on in the next block.
        const nextTimeMs = parts[index + 1]?.block.timesMs[0];
        let wholeCount = batch.length;
        while (wholeCount > 0 && batch[wholeCount - 1]?.timeMs === nextTimeMs) wholeCount--;
        const rest = batch.splice(wholeCount);
        if (batch.length > 0) yield batch;
        batch = rest;
      }
    }
  }

  markers(): Marker[] {
    return this.read(({ database }) => database.select('id, time_ms, text', 'FROM markers ORDER BY time_ms, id'));
  }

  gaps(): LogGap[] {
    const columns = 'instrument_id, instrument, reason, from_ms, to_ms';
    const gaps = this.read(({ database }) => database.select<LogGap>(columns, 'FROM gaps ORDER BY from_ms, rowid'));
    return gaps.map((gap) => ({ ...gap, toMs: gap.toMs ?? undefined }));
  }

  /** For each instrument, how many readings of its main display are from `fromMs` on. It visits those before. */
  mainCountsSince(fromMs: number): Record<string, number> {
    return this.read(({ catalogue, blocks }) => {
      const counts: Record<string, number> = {};
      const add = ({ instrumentId, channel }: Series, count: number): void => {
        if (channel === MAIN_CHANNEL) counts[instrumentId] = (counts[instrumentId] ?? 0) + count;
      };
      for (const series of catalogue.series) add(series, series.count);
      for (const { block, end } of blocks.between(blocks.extent?.fromMs ?? 0, fromMs))
        for (const kindId of block.kindIds.subarray(0, end)) add(catalogue.kindWithId(kindId).series, -1);
      return counts;
    });
  }

  private read<T>(query: (snapshot: Snapshot) => T): T {
    return explaining(this.path, () => {
      const database = openLog(this.realPath);
      try {
        if (hasRunning(database) && !hasWriter(this.realPath)) recoverRunning(this.realPath);
        const result = database.transaction('DEFERRED', () => {
          const catalogue = new Catalogue(database);
          const blocks = new Blocks(database);
          return query({ database, catalogue, blocks, pyramid: new Pyramid(database, catalogue, blocks) });
        });
        if (!hasWriter(this.realPath) && database.pragma('journal_mode') === 'wal') leaveWriteAheadMode(database);
        return result;
      } finally {
        database.close();
      }
    });
  }
}
