import { BenchError } from '@shared/errors';
import type { Instrument } from '../../workbench/instruments/instrument';
import type { NewInstrument } from '../../workbench/instruments/instruments';
import { Workbench } from '../../workbench/workbench';
import { interruption } from './interruption';
import type { DriverOptions } from './options';
import { report, reportProgress } from './report';
import { wantedInstruments } from './wanted';

/** Runs `work` on a workbench whose notices and progress go to standard error. Ctrl-C cancels its tasks. */
export async function withBench<T>(
  work: (bench: Workbench, signal: AbortSignal) => Promise<T>,
  interactive = false,
): Promise<T> {
  const bench = new Workbench({ interactive });
  const signal = interruption();
  bench.notices.list.forEach(({ message }) => report(message));
  bench.notices.posted.add(({ message }) => report(message));
  if (!interactive) bench.tasks.changed.add(reportProgress);
  signal.addEventListener('abort', () => void bench.tasks.cancelAll());
  try {
    return await work(bench, signal);
  } finally {
    await bench.close();
  }
}

/**
 * For a command on one meter: connects to the one of `-d`, waits until it talks, and runs `work`.
 * `suits` picks it from the demo bench.
 */
export async function withInstrument<T>(
  options: DriverOptions,
  work: (instrument: Instrument, bench: Workbench, signal: AbortSignal) => Promise<T>,
  suits: (wanted: NewInstrument) => boolean = () => true,
): Promise<T> {
  if (options.driver?.length !== 1) throw new BenchError('usage', 'Name one instrument, with -d DRIVER:conn=CONN.');
  const candidates = await wantedInstruments(options);
  const wanted = candidates.find(suits) ?? candidates[0];
  if (!wanted) throw new BenchError('not-found', 'No instrument was found.');
  return withBench(async (bench, signal) => {
    const instrument = await bench.instruments.add(wanted);
    await instrument.untilLive(signal);
    return work(instrument, bench, signal);
  });
}
