import { formatDuration } from '@shared/time';

export const countText = (count: number): string => count.toLocaleString('en');

/** `1 reading`, `1,024 readings`. */
export const counted = (count: number, noun: string): string => `${countText(count)} ${noun}${count === 1 ? '' : 's'}`;

export function sizeText(bytes: number): string {
  if (bytes < 1e6) return `${Math.ceil(bytes / 1000)} kB`;
  return bytes < 1e9 ? `${(bytes / 1e6).toFixed(1)} MB` : `${(bytes / 1e9).toFixed(2)} GB`;
}

/** For a time that ticks in view, where fractions would only flicker. */
export const wholeSecondsText = (durationMs: number): string =>
  formatDuration(Math.max(1, Math.round(durationMs / 1000)) * 1000);
