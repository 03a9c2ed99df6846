import type { Span } from '@shared/chart';
import type { Reading } from '@shared/reading';
import { formatLocalTime, formatMeterTime } from '@shared/time';
import { encodeBatches } from './readings/encode';
import { summarise } from './readings/intervals';
import type { ReadingSource } from './readings/source';
import { findFormat } from './registry';
import { wallClockMs, type Chunk } from './tables/table';

export interface ExportRequest extends Partial<Span> {
  /** As after `-O`: `csv:layout=wide`. */
  format: string;
  /** Gives a summary of each interval instead of every reading. */
  everyMs?: number;
}

/** The file's content, made as it is asked for. A wrong format or option is refused before that. */
export function exportChunks(
  source: ReadingSource,
  request: ExportRequest,
  onProgress: (fraction: number) => void = () => {},
): Iterable<Chunk> {
  const { format, options } = findFormat(request.format);
  const { meterClock, extent = { fromMs: 0, toMs: 0 } } = source;
  const range = { fromMs: request.fromMs ?? extent.fromMs, toMs: request.toMs ?? Infinity };
  const [firstMs, lastMs] = [Math.max(range.fromMs, extent.fromMs), Math.min(range.toMs, extent.toMs)];

  function* readings(): Generator<readonly Reading[]> {
    // A log that is being written may have grown, with columns that the header lacks.
    for (const batch of source.batches({ fromMs: firstMs, toMs: lastMs })) {
      yield batch;
      onProgress(((batch.at(-1)?.timeMs ?? firstMs) - firstMs + 1) / (lastMs - firstMs + 1));
    }
  }

  const { everyMs } = request;
  // So that hours and days start where they do on the wall clock.
  const originMs = firstMs - wallClockMs({ timeMs: firstMs, meterClock });
  const batches = everyMs ? summarise(readings(), everyMs, originMs) : readings();
  const context = { options, formatTime: meterClock ? formatMeterTime : formatLocalTime };
  return (
    format.export?.({ source, range, summarised: Boolean(everyMs), batches }, context) ??
    encodeBatches(format.create(context), batches)
  );
}
