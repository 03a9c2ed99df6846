import type { Measurement } from './reading';

// Times from a meter's own clock are held as if they were UTC; see formatMeterTime.

export interface RecordingInfo {
  /** From 1, as the meter counts. It changes when an earlier recording is deleted. */
  index: number;
  name: string;
  /** Undefined for a meter without a clock; its samples count from 0. */
  startMeterMs?: number;
  intervalSeconds: number;
  durationSeconds: number;
  sampleCount: number;
  min?: Measurement;
  mean?: Measurement;
  max?: Measurement;
}

/** What a meter stored at one moment: a sample of a recording, or a saved measurement. `main` comes first. */
export interface StoredSample {
  meterTimeMs: number;
  measurements: readonly Measurement[];
}
