import type { Reading } from '@shared/reading';
import type { Encoder } from '../format';

/** Small enough for the pieces of a chunk to die young. */
const CHUNK_READINGS = 512;

export function* encodeBatches(encoder: Encoder, batches: Iterable<readonly Reading[]>): Generator<string> {
  yield encoder.header?.() ?? '';
  for (const batch of batches) {
    for (let at = 0; at < batch.length; at += CHUNK_READINGS) yield encoder.rows(batch.slice(at, at + CHUNK_READINGS));
  }
  yield encoder.footer?.() ?? '';
}
