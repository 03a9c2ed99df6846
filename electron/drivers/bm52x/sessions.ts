// The BM52x's memory: a header of 6 bytes, then its logging sessions. Numbers have their low byte first.
// Sources: libsigrok src/dmm/bm52x.c; antoinecellerier/dmm-tools docs/research/bm86x, which reports Brymen's sheet and
// programs. Those have continuity before conductance, and libsigrok's untested code has them the other way round.
import { BenchError } from '@shared/errors';
import type { StoredSample } from '@shared/memory';
import { withoutValue, type Flag, type Measurement } from '@shared/reading';
import { fullScales, inRange, type Ranges } from '../full-scales';

const MEMORY_HEADER_BYTES = 6;
const SESSION_HEADER_BYTES = 14;
const VALUE_BYTES = 3;
const SESSION_START = 0xa0ee;
const SESSION_END = 0xc0ee;

const INTERVALS_MS = [0.05, 0.1, 0.5, 1, 2, 3, 4, 5, 10, 15, 30, 60, 120, 180, 300, 600].map(
  (seconds) => seconds * 1000,
);

/** What the main display held, and the second one if it was on. */
type Displays = readonly [main: Ranges, second?: Ranges, secondChannel?: string];

const VOLTS = '9.999V 99.99V 999.9V 9999V';
const MILLIVOLTS = '60.00mV 600.0mV';
const HERTZ = fullScales('9.999Hz 99.99Hz 999.9Hz 9.999kHz 99.99kHz 999.9kHz 9.999MHz');

function alternating(scales: string): [Displays, Displays] {
  const ac = fullScales(scales, ['ac']);
  // prettier-ignore
  return [[ac, HERTZ, 'frequency'], [HERTZ, ac]];
}

function direct(scales: string): Displays[] {
  const [dc, ac] = [fullScales(scales, ['dc']), fullScales(scales, ['ac'])];
  return [[dc], [dc, ac], [fullScales(scales, ['dc', 'ac']), ac]];
}

const current = (scales: string): Displays[] => [...direct(scales), alternating(scales)[0]];

function temperatures(fullScale: string): Displays[] {
  const probe = (...flags: Flag[]): Ranges => fullScales(fullScale, flags);
  return [[probe('t1')], [probe('t2')], [probe('t1'), probe(), 't2'], [probe('t1-t2'), probe(), 't2']];
}

/** By the dial's position from 1, then by the SELECT key. */
function functions(status: number): Displays[][] {
  return [
    alternating(VOLTS),
    direct(VOLTS),
    [...direct(MILLIVOLTS), [HERTZ], [fullScales('99.99% 100.0%')]],
    alternating(MILLIVOLTS),
    [
      [fullScales('600.0Ω 6.000kΩ 60.00kΩ 600.0kΩ 6.000MΩ 60.00MΩ')],
      [fullScales('600.0Ω', ['continuity'])],
      [fullScales('99.99nS')],
    ],
    temperatures(status & 0x10 ? '1832°F' : '1000°C'),
    [[fullScales('60.00nF 600.0nF 6.000µF 60.00µF 600.0µF 6.000mF 25.00mF')], [fullScales('2.000V', ['diode'])]],
    current(status & 0x20 ? '6.000A 10.00A' : '60.00mA 600.0mA'),
    current('600.0µA 6000µA'),
  ];
}

export interface LoggedSession {
  /** With its header. */
  bytes: Buffer;
  intervalMs: number;
  sampleCount: number;
  sampleAt(index: number): StoredSample;
}

/** A function or range that Brymen does not list gives no value. */
function readValue(bytes: Buffer, at: number, ranges: Ranges | undefined, channel?: string): Measurement {
  const status = bytes.readUInt8(at);
  const range = ranges?.[status & 15];
  if (!range) return withoutValue('blank', { unit: '', channel });
  const digits = { counts: bytes.readUInt16LE(at + 1), negative: status >= 0x80, overload: (status & 0x40) !== 0 };
  return inRange(range, digits, !channel && status & 0x20 ? ['low-battery'] : [], channel);
}

const damaged = (): BenchError =>
  new BenchError(
    'bad-input',
    'The memory of the meter arrived damaged. Check that the cable sits firmly, and try again.',
  );

function readSession(rest: Buffer): LoggedSession {
  if (rest.length < SESSION_HEADER_BYTES || rest.readUInt16LE(0) !== SESSION_START) throw damaged();
  const [dial = 0, select = 0, status = 0] = rest.subarray(8, 11);
  const dataBytes = rest.readUIntLE(11, 3);
  const end = SESSION_HEADER_BYTES + dataBytes;
  const isDual = status >= 0x80;
  const sampleBytes = isDual ? 2 * VALUE_BYTES : VALUE_BYTES;
  if (dataBytes % sampleBytes || rest.length < end + 2 || rest.readUInt16LE(end) !== SESSION_END) throw damaged();
  const [main, second, secondChannel = 'secondary'] = functions(status)[dial - 1]?.[select] ?? [];
  const intervalMs = INTERVALS_MS[status & 15] ?? 0;
  return {
    bytes: rest.subarray(0, end + 2),
    intervalMs,
    sampleCount: dataBytes / sampleBytes,
    sampleAt(index) {
      const at = SESSION_HEADER_BYTES + index * sampleBytes;
      const measurements = [readValue(rest, at, main)];
      if (isDual) measurements.push(readValue(rest, at + VALUE_BYTES, second, secondChannel));
      return { meterTimeMs: index * intervalMs, measurements };
    },
  };
}

/** The largest model holds 87000 values in up to 999 sessions, which is 277 kB. */
const MAX_MEMORY_BYTES = 1 << 19;

/** From the start of the memory: how long it is in all. */
export function memoryBytes(start: Buffer): number {
  const total = start.readUIntLE(1, 3);
  if (total > MAX_MEMORY_BYTES) throw damaged();
  return total;
}

export function readSessions(memory: Buffer): LoggedSession[] {
  let at = MEMORY_HEADER_BYTES;
  return Array.from({ length: memory.readUInt16LE(4) }, () => {
    const session = readSession(memory.subarray(at));
    at += session.bytes.length;
    return session;
  });
}
