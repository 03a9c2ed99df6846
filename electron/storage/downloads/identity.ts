import { createHash, randomUUID } from 'node:crypto';
import type { RecordingInfo } from '@shared/memory';
import { formatMeterTime } from '@shared/time';

/** Meters give recordings no id, and indices shift, so a recording is known by what the meter says about it. */
export interface IdentifiedRecording extends RecordingInfo {
  /** Stays the same while the recording grows. */
  key: string;
  /** Changes with its length and statistics. */
  edition: string;
}

const digest = (...facts: unknown[]): string =>
  createHash('sha256').update(JSON.stringify(facts)).digest('hex').slice(0, 24);

/** A recording with neither clock nor fingerprint cannot be told from an earlier one, so it is known for one run only. */
const THIS_RUN = randomUUID();

export function identify(driverId: string, recordings: readonly RecordingInfo[]): IdentifiedRecording[] {
  const earlier: string[] = [];
  const distinct = (hash: string): string => {
    earlier.push(hash);
    return digest(hash, earlier.filter((other) => other === hash).length);
  };
  return recordings.map((recording) => {
    const { name, startMeterMs, fingerprint, intervalSeconds, sampleCount, min, mean, max } = recording;
    const origin = digest(driverId, name, fingerprint ?? startMeterMs ?? THIS_RUN, intervalSeconds);
    const content = digest(origin, sampleCount, min?.display, mean?.display, max?.display);
    return { ...recording, key: distinct(origin), edition: distinct(content) };
  });
}

/**
 * Without extension. The same recording always gets the same name, which is how a later download finds it, and no
 * other does, even where a file system ignores case.
 */
export function fileNameOf({ name, startMeterMs, edition, running }: IdentifiedRecording): string {
  const safe = name.replace(/[^\p{L}\p{N}_ -]/gu, '_').replace(/^[ _-]+|[ _]+$/g, '');
  const start = startMeterMs === undefined ? '' : formatMeterTime(startMeterMs).replace('T', ' ').replaceAll(':', '-');
  return [safe.slice(0, 40) || 'Recording', start, edition.slice(0, 8), running && 'so far'].filter(Boolean).join(' ');
}
