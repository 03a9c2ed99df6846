import type { Measurement } from './reading';

// Times from a meter's own clock are held as if they were UTC; see formatMeterTime.

export interface RecordingInfo {
  /** From 1, as the meter counts. It changes when an earlier recording is deleted. */
  index: number;
  /** As typed on the meter: it may be empty, repeat or hold any character. */
  name: string;
  /** Undefined for a meter without a clock; its samples' times count from 0. */
  startMeterMs?: number;
  intervalSeconds: number;
  durationSeconds: number;
  sampleCount: number;
  /** The meter is still adding to it. */
  running?: boolean;
  /** For a meter without a clock: anything that tells this recording from others, such as a hash of its samples. */
  fingerprint?: string;
  min?: Measurement;
  mean?: Measurement;
  max?: Measurement;
}

/** What a meter stored at one moment: a sample of a recording, or a saved measurement. `main` comes first. */
export interface StoredSample {
  meterTimeMs: number;
  measurements: readonly Measurement[];
}

export interface SavedMeasurement extends StoredSample {
  /** From 1, as the meter counts. It changes when an earlier one is deleted. */
  index: number;
}

export interface RecordingPlan {
  name: string;
  intervalSeconds: number;
  durationSeconds: number;
}

/** What a meter accepts in a `RecordingPlan`. */
export interface RecordingLimits {
  nameLength: number;
  maxIntervalSeconds: number;
  maxDurationSeconds: number;
}

export interface StartedRecording {
  /** Undefined if the meter lists it only later. */
  recording?: RecordingInfo;
  /** Set if the meter took the plan differently from how it was meant. */
  warning?: string;
}
