import type { RecordingInfo, StoredSample } from '@shared/memory';

/** What a meter has stored. The optional parts are for meters that have them. */
export interface MeterMemory {
  listRecordings(signal?: AbortSignal): Promise<RecordingInfo[]>;
  /** The samples in order, in chunks, leaving out the first `skip`. */
  readRecording(recording: RecordingInfo, skip: number, signal?: AbortSignal): AsyncIterable<readonly StoredSample[]>;
}
