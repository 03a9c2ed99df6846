import { resolve } from 'node:path';
import type { ActiveLog } from '@shared/api/logging';
import { BenchError } from '@shared/errors';
import type { CliExtension } from '../extension';
import { parseDuration, type RootOptions } from '../options';
import { report } from '../report';

interface LogOptions {
  log?: string;
  /** Milliseconds. */
  logInterval?: number;
  logName?: string;
  logNotes?: string;
  continue?: boolean;
}

function checkUsage(options: RootOptions & LogOptions): void {
  const { log, logInterval, logName, logNotes, outputFile, force } = options;
  if (log === undefined && (logInterval ?? logName ?? logNotes ?? options.continue) !== undefined)
    throw new BenchError('usage', '--continue and the --log-… options need a log. Add --log FILE.benchlog.');
  if (log === '') throw new BenchError('usage', 'Name a file, as in --log run.benchlog.');
  if (log && outputFile && resolve(log) === resolve(outputFile))
    throw new BenchError('usage', '--log and -o name the same file. Give each its own.');
  if (options.continue && force && !outputFile)
    throw new BenchError('usage', '--continue keeps the log and --force replaces it. Choose one.');
}

/** Tells of each alarm and warning once, and of the end of an alarm. */
function reportChange(before: ActiveLog | undefined, { alarm, warning, path }: ActiveLog): void {
  if (alarm && alarm.message !== before?.alarm?.message)
    report(`Cannot write the log. ${alarm.message} Readings wait in memory until then.`, 'error');
  else if (!alarm && before?.alarm) report(`Writing to ${path} has resumed.`, 'error');
  if (warning && !before?.warning) report(warning);
}

export const extension: CliExtension<LogOptions> = {
  // Before anything that may add a marker.
  order: -1,
  addOptions(program) {
    program
      .option('--log <file>', 'log into a .benchlog file')
      .option('--log-interval <duration>', 'keep the mean, minimum and maximum of each interval', parseDuration)
      .option('--log-name <text>', "the log's name; by default that of its file")
      .option('--log-notes <text>', 'notes to keep in the log')
      .option('--continue', 'add to the log if it exists');
  },
  storesReadings: (options) => options.log !== undefined,
  async join(acquisition, options) {
    checkUsage(options);
    const { loggingApi } = await import('@shared/api/logging');
    const logging = acquisition.bench.client(loggingApi);
    let latest: ActiveLog | undefined;
    // A limit can start a log too, so this listens even without --log.
    logging.on('changed', ({ active }) => {
      if (active && active.path !== latest?.path) report(`Logging to ${active.path}.`);
      if (active) reportChange(latest, active);
      latest = active ?? latest;
    });
    if (options.log === undefined) return;
    await logging.startAt({
      path: options.log,
      ifExists: options.continue ? 'continue' : options.force ? 'replace' : 'refuse',
      options: { name: options.logName, notes: options.logNotes, intervalMs: options.logInterval },
    });
    acquisition.onFinished(async () => {
      await logging.stop();
      if (latest) report(`${latest.path} holds ${latest.count} readings.`);
    });
  },
};
