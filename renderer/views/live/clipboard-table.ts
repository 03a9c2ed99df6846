import type { Reading } from '@shared/reading';
import { formatLocalTime } from '@shared/time';

/** Pasted into a spreadsheet, people's text must neither split a cell nor run as a formula. */
const cell = (text: string): string => text.replace(/\s/g, ' ').replace(/^(?=\s*[=+\-@"])/, "'");

/** Tab-separated, as spreadsheets paste it. */
export function clipboardTable(readings: readonly Reading[]): string {
  const rows = readings.map(({ timeMs, instrument, channel, value, unit, state, flags }) =>
    [formatLocalTime(timeMs), cell(instrument), cell(channel), value ?? '', cell(unit), state, flags.join(' ')].join(
      '\t',
    ),
  );
  return ['time\tinstrument\tchannel\tvalue\tunit\tstate\tflags', ...rows, ''].join('\n');
}
