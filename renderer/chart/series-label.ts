import type { SeriesInfo } from '@shared/chart';
import { MAIN_CHANNEL } from '@shared/reading';

/** Says nothing twice: neither a channel that is named for its function, nor a function that names its instrument. */
export function seriesLabel({ instrument, channel, function: name }: SeriesInfo): string {
  if (channel === MAIN_CHANNEL && instrument === name) return name;
  const isImplied = channel === MAIN_CHANNEL || name.toLowerCase().startsWith(channel.replaceAll('-', ' '));
  return `${instrument}${isImplied ? '' : ` ${channel}`} · ${name}`;
}
