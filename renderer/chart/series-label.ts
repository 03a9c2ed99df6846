import type { SeriesInfo } from '@shared/chart';
import { MAIN_CHANNEL } from '@shared/reading';

/** The channel is named only where the function does not already say it. */
export function seriesLabel({ instrument, channel, function: name }: SeriesInfo): string {
  const isImplied = channel === MAIN_CHANNEL || name.toLowerCase().startsWith(channel.replaceAll('-', ' '));
  return `${instrument}${isImplied ? '' : ` ${channel}`} · ${name}`;
}
