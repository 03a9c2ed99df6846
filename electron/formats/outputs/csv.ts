import { textCell } from '../csv-text';
import type { OutputFormat } from '../format';

export const format: OutputFormat = {
  id: 'csv',
  description: 'Comma-separated values, one row for each reading',
  extension: 'csv',
  create: ({ formatTime }) => ({
    header: () => 'time,instrument,channel,value,unit,quantity,state,flags,display\n',
    rows(readings) {
      let text = '';
      for (const { timeMs, instrument, channel, value, unit, quantity, state, flags, display } of readings) {
        text += `${formatTime(timeMs)},${textCell(instrument)},${textCell(channel)},${value ?? ''},${textCell(unit)},`;
        text += `${textCell(quantity)},${state},${textCell(flags.join(' '))},${textCell(display)}\n`;
      }
      return text;
    },
  }),
};
