// Value Change Dump: IEEE 1364-2005, section 18.
import { enabledLogic } from '../capture';
import { choice } from '../options';
import { describeAcquisition, type CaptureOutput } from './output';
import { runsOf, spellAnalog } from './samples';

const options = {
  timescale: choice(
    'One tick is a sample, or a power of ten as the standard demands',
    ['sample', 'standard'],
    'sample',
  ),
};

const UNITS = ['s', 'ms', 'us', 'ns', 'ps', 'fs'];

/** sigrok takes each tick for a sample, so only the sample period brings the same samples back. */
function sampleTimescale(rateHz: number): { written: string; ticks: number } {
  const exact = UNITS.findIndex((_, step) => Number.isInteger(1000 ** step / rateHz));
  const step = exact < 0 ? UNITS.length - 1 : exact;
  return { written: `${Math.round(1000 ** step / rateHz)} ${UNITS[step]}`, ticks: 1 };
}

/** The coarsest power of ten that holds every sample exactly, or else to a hundredth of a sample. */
function standardTimescale(rateHz: number): { written: string; ticks: number } {
  let decade = 0;
  while (decade < 15 && !Number.isInteger(10 ** decade / rateHz) && 10 ** decade / rateHz < 100) decade++;
  const step = Math.ceil(decade / 3);
  return { written: `${10 ** (3 * step - decade)} ${UNITS[step]}`, ticks: 10 ** decade / rateHz };
}

/** Printable characters, as few as will do. */
function identifier(index: number): string {
  return (index >= 94 ? identifier(Math.floor(index / 94) - 1) : '') + String.fromCharCode(33 + (index % 94));
}

export const output: CaptureOutput<typeof options> = {
  description: 'Value Change Dump',
  options,
  *write(capture, { timescale }, advance) {
    const { analog, sampleCount, sampleRateHz } = capture;
    const logic = enabledLogic(capture);
    const channels = [...logic, ...analog];
    const ids = channels.map((_, index) => identifier(index));
    const scale = sampleRateHz
      ? (timescale === 'sample' ? sampleTimescale : standardTimescale)(sampleRateHz)
      : undefined;
    const stamp = (sample: number): string => `#${Math.round(sample * (scale?.ticks ?? 1))}`;
    yield `$version Benchlog $end\n$comment\n  ${describeAcquisition(capture, channels.length)}\n$end\n`;
    if (scale) yield `$timescale ${scale.written} $end\n`;
    yield '$scope module benchlog $end\n';
    yield* channels.map(({ name }, index) => {
      const type = index < logic.length ? 'wire 1' : 'real 64';
      return `$var ${type} ${ids[index]} ${name.replace(/[\s$]/g, '_')} $end\n`;
    });
    yield '$upscope $end\n$enddefinitions $end\n';
    const written = channels.map(() => NaN);
    for (const { start, values } of runsOf(logic, analog, sampleCount)) {
      let line = stamp(start);
      values.forEach((value, index) => {
        if (Object.is(value, written[index])) return;
        line += index < logic.length ? ` ${value}${ids[index]}` : ` r${spellAnalog(value)} ${ids[index]}`;
        written[index] = value;
      });
      advance(start);
      yield `${line}\n`;
    }
    yield `${stamp(sampleCount)}\n`;
  },
};
