import type { Reading } from '@shared/reading';
import type { OutputFormat } from '../format';

/** The published form of a reading. Fields may be added; these keep their meaning. */
export function toJsonReading(reading: Reading, formatTime: (timeMs: number) => string): object {
  const { timeMs, instrument, channel, value, unit, quantity, state, flags, display } = reading;
  return { time: formatTime(timeMs), instrument, channel, value, unit, quantity, state, flags, display };
}

export const format: OutputFormat = {
  id: 'jsonl',
  description: 'JSON Lines, one object for each reading',
  extension: 'jsonl',
  create: ({ formatTime }) => ({
    rows: (readings) => readings.map((reading) => `${JSON.stringify(toJsonReading(reading, formatTime))}\n`).join(''),
  }),
};
