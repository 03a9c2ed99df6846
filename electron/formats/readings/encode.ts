import type { Reading } from '@shared/reading';
import type { Encoder } from '../format';
import type { Chunk } from '../tables/table';

export function* encodeBatches(encoder: Encoder, batches: Iterable<readonly Reading[]>): Generator<Chunk> {
  yield encoder.header?.() ?? '';
  for (const batch of batches) yield encoder.rowBytes?.(batch) ?? encoder.rows(batch);
  yield encoder.footer?.() ?? '';
}
