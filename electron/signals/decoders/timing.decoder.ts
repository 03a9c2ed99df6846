// Names, options and the spelling of times: libsigrokdecode, decoders/timing.
import { choice, whole, yesNo } from '../options';
import type { Decoding, LineContext, LineDecoder, Shape } from './decoder';
import { fixed } from './digits';

const declaration = {
  id: 'timing',
  name: 'Timing',
  description: 'The time between edges',
  channels: { data: { label: 'Signal', required: true } },
  options: {
    avg_period: whole('Intervals in the average', 100, 0, 1_000_000),
    edge: choice('Edges', ['any', 'rising', 'falling'], 'any'),
    delta: yesNo('Show the change from the last'),
    format: choice(
      'Show as',
      ['full', 'terse-auto', 'terse-s', 'terse-ms', 'terse-us', 'terse-ns', 'terse-ps', 'samples'],
      'full',
    ),
  },
  rows: {
    times: { label: 'Times', classes: ['time', 'terse'] },
    averages: { label: 'Averages', classes: ['average'], detail: true },
    deltas: { label: 'Changes', classes: ['delta'] },
  },
  binary: [],
} as const satisfies Shape;

// Scripts match sigrok's Greek mu (U+03BC) here, not the micro sign of readings.
const TIME_UNITS = ['s ', 'ms', '\u03bcs', 'ns'];
const FREQUENCY_UNITS = ['Hz', 'kHz', 'MHz'];
const TERSE_UNITS = ['s', 'ms', 'us', 'ns', 'ps'];
const THRESHOLDS = [1, 1e-3, 1e-6, 1e-9, 1e-12];

const stepOf = (seconds: number): number => THRESHOLDS.findIndex((least) => Math.abs(seconds) >= least);

function inFull(seconds: number): string {
  const step = stepOf(seconds);
  if (step < 0 || step >= TIME_UNITS.length) return fixed(seconds, 6);
  let time = seconds;
  for (let count = 0; count < step; count++) time *= 1000;
  let frequency = 1 / seconds;
  let frequencyStep = 0;
  for (; frequencyStep < Math.min(step, 2) && (frequencyStep < step - 1 || frequency >= 1000); frequencyStep++) {
    frequency /= 1000;
  }
  return `${fixed(time, 3)} ${TIME_UNITS[step]} (${fixed(frequency, 3)} ${FREQUENCY_UNITS[frequencyStep]})`;
}

function tersely(seconds: number, unit: string): string {
  const step = unit === 'auto' ? stepOf(seconds) : TERSE_UNITS.indexOf(unit);
  if (step < 0) return fixed(seconds, 6);
  return fixed(seconds * 1000 ** step, 0) + (unit === 'auto' ? TERSE_UNITS[step] : '');
}

function* decode({ lines, options, annotate, sampleRateHz }: LineContext<typeof declaration>): Decoding {
  const rateHz = sampleRateHz();
  const { edge, format, avg_period: period } = options;
  const next = (sample: number): number =>
    edge === 'any' ? lines.data.edgeAfter(sample) : lines.data.edgeTo(edge === 'rising' ? 1 : 0, sample);
  /** The starts of the last intervals, as a ring. */
  const starts = new Float64Array(period);
  let previousSeconds: number | undefined;
  let start = next(0);
  for (let count = 0, end = next(start); end < Infinity; count++, start = end, end = next(end)) {
    const seconds = (end - start) / rateHz;
    if (format === 'full') annotate.time?.(start, end, inFull(seconds));
    else annotate.terse?.(start, end, format === 'samples' ? String(end - start) : tersely(seconds, format.slice(6)));
    if (period > 0 && annotate.average) {
      starts[count % period] = start;
      const intervals = Math.min(count + 1, period);
      const oldest = starts[(count + 1 - intervals) % period] as number;
      annotate.average(start, end, inFull((end - oldest) / rateHz / intervals));
    }
    if (options.delta === 'yes' && previousSeconds) annotate.delta?.(start, end, inFull(seconds - previousSeconds));
    previousSeconds = seconds;
    yield end;
  }
}

export const decoder: LineDecoder<typeof declaration> = { declaration, decode };
