import type { Reading } from '@shared/reading';
import type { OutputFormat } from '../format';
import { isSummary } from '../readings/source';

/** The published form of a reading. Fields may be added; these keep their meaning. */
export function toJsonReading(reading: Reading, formatTime: (timeMs: number) => string): object {
  const { timeMs, instrument, channel, value, unit, quantity, state, flags, display } = reading;
  const json = { time: formatTime(timeMs), instrument, channel, value, unit, quantity, state, flags, display };
  return isSummary(reading) ? { ...json, min: reading.min, max: reading.max, count: reading.count } : json;
}

export const format: OutputFormat = {
  id: 'jsonl',
  description: 'JSON Lines, one object for each reading',
  extension: 'jsonl',
  create: ({ formatTime }) => ({
    rows: (readings) => readings.map((reading) => `${JSON.stringify(toJsonReading(reading, formatTime))}\n`).join(''),
  }),
};
