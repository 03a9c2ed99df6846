import { MAIN_CHANNEL, type Reading } from '@shared/reading';
import type { OutputFormat } from '../format';

function line({ instrument, channel, display, flags }: Reading): string {
  const source = channel === MAIN_CHANNEL ? instrument : `${instrument} ${channel}`;
  return `${[`${source}:`, display, ...flags.map((flag) => flag.toUpperCase())].join(' ')}\n`;
}

export const format: OutputFormat = {
  id: 'analog',
  description: 'What the display shows, one line for each reading',
  extension: 'txt',
  create: () => ({ rows: (readings) => readings.map(line).join('') }),
};
