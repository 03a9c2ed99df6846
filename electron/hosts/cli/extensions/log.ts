import { resolve } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { ActiveLog } from '@shared/api/logging';
import { BenchError } from '@shared/errors';
import type { Acquisition, CliExtension } from '../extension';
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

/** Calls `begin` once the ports are open and a reading has come. A server may get its meters later, and does not wait. */
function onceUnderWay(acquisition: Acquisition, begin: () => void): void {
  const { feed, interactive } = acquisition.bench;
  const firstReading = new Promise<void>((resolve) => {
    const unsubscribe = feed.subscribe({ readings: () => resolve(unsubscribe()) });
  });
  acquisition.onConnected(() => (interactive ? begin() : void firstReading.then(begin)));
}

export const extension: CliExtension<LogOptions> = {
  // After all that may refuse to run, and after the math channels, whose totals a continued log marks.
  order: 10,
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
    logging.on('changedHere', ({ active }) => {
      if (active && active.path !== latest?.path) report(`Logging to ${active.path}.`);
      if (active) reportChange(latest, active);
      latest = active ?? latest;
    });
    if (options.log === undefined) return;
    await logging.prepareAt({
      path: options.log,
      ifExists: options.continue ? 'continue' : options.force ? 'replace' : 'refuse',
      options: { name: options.logName, notes: options.logNotes, intervalMs: options.logInterval },
    });
    let starting: Promise<unknown> | undefined;
    onceUnderWay(acquisition, () => (starting = logging.startPrepared().catch((error) => acquisition.fail(error))));
    acquisition.onFinished(async () => {
      // The first reading may have come with the last flush of the feed.
      await setImmediate();
      if (!starting) return report(`Nothing was logged, and ${options.log} was not written.`);
      await starting;
      await logging.stop();
      if (latest) report(`${latest.path} holds ${latest.count} readings.`);
    });
  },
};
