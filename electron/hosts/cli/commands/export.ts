import type { RegisterCommand } from '../extension';
import { addOutputOptions, parseDuration } from '../options';

export const register: RegisterCommand = (program) => {
  const command = program
    .command('export')
    .summary('write a log as CSV, JSON Lines or XLSX')
    .description(
      'Writes the readings of a log, or of a table, as CSV unless -O or the name of -o asks for another format. ' +
        'TIME is 2026-03-04T14:30, 14:30, 10min (after the start) or -1h (before the end).',
    )
    .argument('<file>', 'a .benchlog file, also one that is being written, or a CSV table')
    .option('--from <time>', 'leave out earlier readings')
    .option('--to <time>', 'leave out later readings')
    .option('--every <duration>', 'the mean, minimum and maximum of each interval, such as 1s', parseDuration)
    .option('-I, --input-format <format>', 'csv:option=value, for a table that is ambiguous');
  addOutputOptions(command).action(async (file: string, options) =>
    (await import('../convert-readings')).convertReadings(file, options, 'csv'),
  );
};
