import type {
  RecordingInfo,
  RecordingLimits,
  RecordingPlan,
  SavedMeasurement,
  StartedRecording,
  StoredSample,
} from '@shared/memory';

/**
 * What a meter has stored, behind the abilities `recordings` and `saved`. The optional parts are for meters that have
 * them. The workbench makes one call at a time, and checks that an index still means the same item before it deletes.
 */
export interface MeterMemory {
  listRecordings(signal?: AbortSignal): Promise<RecordingInfo[]>;
  /** Samples `skip` + 1 to `recording.sampleCount`, in order and in chunks. The reader may stop early. */
  readRecording(recording: RecordingInfo, skip: number, signal?: AbortSignal): AsyncIterable<readonly StoredSample[]>;
  deleteRecording?(recording: RecordingInfo, signal?: AbortSignal): Promise<void>;
  recorder?: Recorder;
  saved?: SavedMemory;
}

/** Starts and stops recordings from the computer. */
export interface Recorder {
  limits: RecordingLimits;
  start(plan: RecordingPlan, signal?: AbortSignal): Promise<StartedRecording>;
  stop(signal?: AbortSignal): Promise<void>;
}

/** Single measurements, as the meter's SAVE key keeps them. */
export interface SavedMemory {
  count(signal?: AbortSignal): Promise<number>;
  /** From index `first` to `last`, both included. The reader may stop early. */
  read(first: number, last: number, signal?: AbortSignal): AsyncIterable<SavedMeasurement>;
  /** Stores what the display shows now. */
  save(signal?: AbortSignal): Promise<void>;
  delete(index: number | 'all', signal?: AbortSignal): Promise<void>;
}
