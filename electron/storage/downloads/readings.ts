import { setImmediate } from 'node:timers/promises';
import type { Span } from '@shared/chart';
import type { StoredSample } from '@shared/memory';
import { toReading, type Reading } from '@shared/reading';
import { perColumn, type Column, type ReadingSource } from '../../formats/readings/source';
import type { Journal } from './journal';

export function readingsOf(samples: readonly StoredSample[], instrument: string): Reading[] {
  return samples.flatMap(({ meterTimeMs, measurements }) =>
    measurements.map((shown) => toReading(shown, meterTimeMs, instrument, instrument)),
  );
}

/** For the formats' exports. It goes through the samples once, and lets other work run in between. */
export async function sourceOf(journal: Journal, name: string, instrument: string): Promise<ReadingSource> {
  const columns: Column[] = [];
  const noteColumn = perColumn((column) => columns.push(column));
  const extent = { fromMs: Infinity, toMs: -Infinity };
  for (const chunk of journal.chunks()) {
    for (const reading of readingsOf(chunk, instrument)) {
      noteColumn(reading);
      extent.fromMs = Math.min(extent.fromMs, reading.timeMs);
      extent.toMs = Math.max(extent.toMs, reading.timeMs);
    }
    await setImmediate();
  }
  function* batches({ fromMs, toMs }: Span): Generator<Reading[]> {
    for (const chunk of journal.chunks()) {
      yield readingsOf(chunk, instrument).filter(({ timeMs }) => timeMs >= fromMs && timeMs <= toMs);
    }
  }
  return {
    name,
    notes: '',
    markers: [],
    meterClock: true,
    extent: columns.length > 0 ? extent : undefined,
    columns,
    batches,
  };
}
