import { BenchError } from '@shared/errors';
import type { Subscriber } from '../../feed/feed';
import { createEncoder, formatOfPath } from '../../formats/registry';
import { after } from '../../runtime/waiting';
import type { Instrument } from '../../workbench/instruments/instrument';
import { withBench } from './bench';
import { applyConfig, hasSettings } from './configure';
import type { CliExtension } from './extension';
import { narrate, reportCounts } from './narrate';
import type { RootOptions } from './options';
import { Output } from './output';
import { Run } from './run';
import { wantedInstruments } from './wanted';

/** With a number of samples to wait for, a meter that never talks would hang a script. */
const FIRST_READING_MS = 10_000;

function writeReadings(run: Run, options: RootOptions): void {
  const encoder = createEncoder(options.outputFormat ?? formatOfPath(options.outputFile) ?? 'analog');
  const output = new Output(options);
  let started = false;
  const write = (data: string | Uint8Array): void => {
    try {
      if (!started) output.write(encoder.header?.() ?? '');
      started = true;
      output.write(data);
    } catch (error) {
      run.fail(error);
    }
  };
  const subscriber: Subscriber = {
    readings: (batch) => write(encoder.rowBytes?.(batch) ?? encoder.rows(batch)),
    backlog: () => output.backlog(),
    gap: (gap) => write(encoder.gap?.(gap) ?? ''),
  };
  run.bench.feed.subscribe(subscriber);
  run.onConnected(() => output.open());
  run.onFinished(() => {
    write(encoder.footer?.() ?? '');
    output.close();
  });
}

function nothingFrom({ problem, config, driver }: Instrument): BenchError {
  return new BenchError(
    problem?.code ?? 'silent',
    problem?.message ?? `No reading came from ${config.conn}. ${driver.advice}`,
  );
}

/** Ends the run when the limits are reached, as a failure if an instrument fell short. */
function watchLimits(run: Run, instruments: readonly Instrument[], { samples, time }: RootOptions): void {
  const failIfSilent = (): void =>
    instruments.filter((each) => each.samples === 0).forEach((each) => run.fail(nothingFrom(each)));
  const finish = (): void => {
    failIfSilent();
    run.stop();
  };
  const finishIfAllEnded = (): void => {
    if (!instruments.every(({ state }) => state === 'ended')) return;
    instruments.filter(({ problem }) => problem).forEach((each) => run.fail(nothingFrom(each)));
    const short = instruments.find((each) => each.samples > 0 && each.samples < (samples ?? 0));
    if (short)
      run.fail(
        new BenchError('not-found', `${short.config.conn} ended after ${short.samples} of ${samples} readings.`),
      );
    finish();
  };
  instruments.forEach((instrument) => instrument.changed.add(finishIfAllEnded));
  finishIfAllEnded();
  if (time) run.onFinished(after(time, finish));
  else if (samples) run.onFinished(after(FIRST_READING_MS, failIfSilent));
}

/** `benchlog -d …`: reads until a limit, an extension or Ctrl-C ends the run. */
export async function acquire(options: RootOptions, extensions: readonly CliExtension[]): Promise<void> {
  if (options.continuous && (options.samples || options.time)) {
    throw new BenchError('usage', '--continuous cannot be combined with --samples or --time. Choose one.');
  }
  const wanted = await wantedInstruments(options);
  const configured = options.config ? wanted.filter(hasSettings(options)) : [];
  await withBench(async (bench, signal) => {
    const run = new Run(bench);
    bench.feed.faults.add((error) => run.failures.push(error));
    signal.addEventListener('abort', () => {
      run.stop();
      // Also gives up connections that are still being made.
      void bench.instruments.close();
    });
    const stored = extensions.some((extension) => extension.storesReadings?.(options));
    if (!stored || options.outputFormat || options.outputFile) writeReadings(run, options);
    for (const extension of extensions) await extension.join?.(run, options);

    const connect = async (each: (typeof wanted)[number]): Promise<Instrument> => {
      // If no instrument has the settings, each says so.
      const configure = options.config !== undefined && (configured.length === 0 || configured.includes(each));
      const instrument = await bench.instruments.add(each, { sampleLimit: options.samples, muted: configure });
      narrate(instrument);
      if (configure) await applyConfig(instrument, options, signal);
      instrument.muted = false;
      return instrument;
    };
    const attempts = await Promise.allSettled(wanted.map(connect));
    const instruments = attempts.map((attempt) => {
      if (attempt.status === 'rejected') throw attempt.reason;
      return attempt.value;
    });

    try {
      await run.connected();
      watchLimits(run, instruments, options);
      await run.ended;
    } finally {
      instruments.forEach(reportCounts);
      await run.finish();
    }
  });
}
