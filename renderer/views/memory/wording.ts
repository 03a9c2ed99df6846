import type { ListedRecording } from '@shared/api/memory';
import { formatMeterTime } from '@shared/time';

export const meterTimeText = (timeMs: number | undefined): string =>
  timeMs === undefined ? '—' : formatMeterTime(timeMs).replace('T', ' ');

export const titleOf = ({ name, index }: ListedRecording): string => name.trim() || `Recording ${index}`;

export function percentStored({ storedCount, sampleCount }: ListedRecording): string {
  return `${Math.floor((100 * storedCount) / Math.max(1, sampleCount))}%`;
}

export const isPartial = ({ storedCount, sampleCount }: ListedRecording): boolean =>
  storedCount > 0 && storedCount < sampleCount;
