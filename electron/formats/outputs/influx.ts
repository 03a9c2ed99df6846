// InfluxDB's line protocol: https://docs.influxdata.com/influxdb/v2/reference/syntax/line-protocol/
import { BenchError } from '@shared/errors';
import { describeFunction, type Reading } from '@shared/reading';
import { formatMeterTime } from '@shared/time';
import type { Encoder, EncoderContext, OutputFormat } from '../format';

const oneLine = (text: string): string => text.replace(/\p{Cc}/gu, ' ');
const quoted = (text: string): string => `"${oneLine(text).replace(/["\\]/g, '\\$&')}"`;

/** An empty tag is not allowed, and InfluxDB's versions disagree about a backslash in one. */
function tag(key: string, value: string): string {
  return value === '' ? '' : `,${key}=${oneLine(value).replaceAll('\\', '/').replace(/[, =]/g, '\\$&')}`;
}

function create({ options: { measurement = 'benchlog' }, formatTime }: EncoderContext): Encoder {
  if (!/^[\p{L}\d][\p{L}\d_.-]*$/u.test(measurement)) {
    throw new BenchError('usage', `"${measurement}" cannot name a measurement. Use letters, digits, "_", "." and "-".`);
  }
  // A meter's clock has no zone. Its times go out unshifted, and marked so that nobody takes them for UTC.
  const clock = formatTime(0) === formatMeterTime(0) ? tag('clock', 'meter') : '';
  const latest = new Map<string, { timeMs: number; repeats: number }>();

  function line(reading: Reading): string {
    const { timeMs, instrument, channel, value, unit, quantity, state, flags, display } = reading;
    const series =
      `${measurement}${tag('channel', channel)}${clock}${tag('function', describeFunction(reading))}` +
      `${tag('instrument', instrument)}${tag('quantity', quantity)}${tag('unit', unit)}`;
    // InfluxDB keeps one point for each series and time, so readings of one millisecond are set a nanosecond apart.
    const previous = latest.get(series);
    const repeats = previous?.timeMs === timeMs ? previous.repeats + 1 : 0;
    latest.set(series, { timeMs, repeats });
    const timeNs = BigInt(Math.round(timeMs)) * 1_000_000n + BigInt(repeats);
    const number = value === null ? '' : `value=${value},`;
    return `${series} ${number}state="${state}",flags=${quoted(flags.join(' '))},display=${quoted(display)} ${timeNs}\n`;
  }

  return { rows: (readings) => readings.map(line).join('') };
}

export const format: OutputFormat = {
  id: 'influx',
  description: 'InfluxDB line protocol, one point for each reading',
  extension: 'lp',
  options: { measurement: 'The name of the measurement; benchlog by default' },
  create,
};
