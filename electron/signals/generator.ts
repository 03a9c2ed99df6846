import { BenchError } from '@shared/errors';
import type { Capture } from './capture';
import { CaptureBuilder, type LogicTrack } from './capture-builder';
import { MAX_CHANGES } from './limits';
import { choice, whole, type ValuesOf } from './options';
import { sliceCapture } from './processing';
import { i2c } from './waveforms/i2c';
import { spi } from './waveforms/spi';
import { uart } from './waveforms/uart';
import { Pen } from './waveforms/waveform';

export const generatorOptions = {
  pattern: choice(
    'Pattern',
    ['buses', 'incremental', 'graycode', 'walking-one', 'walking-zero', 'random', 'all-low', 'all-high'],
    'buses',
  ),
  samplerate: whole('Sample rate in Hz', 1_000_000, 1),
  logic_channels: whole('Logic channels', 8, 1, 32),
  analog_channels: whole('Analog channels', 0, 0, 4),
};

type Options = ValuesOf<typeof generatorOptions>;

function scramble(sample: number): number {
  const mixed = Math.imul(sample + 1, 0x9e3779b1);
  const again = Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
  return again ^ (again >>> 13);
}

const PATTERNS: Record<Exclude<Options['pattern'], 'buses'>, (sample: number, channels: number) => number> = {
  incremental: (sample) => sample,
  graycode: (sample) => sample ^ (sample >>> 1),
  'walking-one': (sample, channels) => 1 << (sample % channels),
  'walking-zero': (sample, channels) => ~(1 << (sample % channels)),
  random: scramble,
  'all-low': () => 0,
  'all-high': () => -1,
};

/** One period of each analog channel, from -1 to 1. */
const SHAPES: readonly ((phase: number) => number)[] = [
  (phase) => Math.sin(2 * Math.PI * phase),
  (phase) => (phase < 0.5 ? 1 : -1),
  (phase) => 1 - 4 * Math.abs(phase - 0.5),
  (phase) => 2 * phase - 1,
];
const ANALOG_PERIOD = 1000;

/** D0 is a UART, D1 and D2 are I²C, D3 to D6 are SPI, and D7 is a clock. At 1 MHz the UART has 115200 baud. */
function drawBuses(tracks: LogicTrack[], sampleCount: number): void {
  const repeat = (pen: Pen, draw: (round: number) => void): void => {
    for (let round = 0; pen.sample < sampleCount; round++) draw(round);
  };
  const serialPen = new Pen(tracks.slice(0, 1), 1e6 / 115_200);
  const serial = uart.create(serialPen, []);
  repeat(serialPen, (round) => {
    serial.rest();
    for (const byte of Buffer.from(`Benchlog ${round}\r\n`)) serial.value(byte);
    serialPen.endFrame(100);
  });

  const sensorPen = new Pen(tracks.slice(1, 3), 12);
  const sensor = i2c.create(sensorPen, []);
  repeat(sensorPen, (round) => {
    sensor.rest();
    sensor.command('ack-next', '2', 0);
    sensor.command('addr-read', '0x48', 0);
    sensor.value(0x19);
    sensor.value(round & 0xff);
    sensor.command('stop', undefined, 0);
    sensorPen.endFrame(100);
  });

  const flashPen = new Pen(tracks.slice(3, 7), 10);
  const flash = spi.create(flashPen, []);
  repeat(flashPen, () => {
    flash.rest();
    for (const value of [0x9f, 0xff, 0, 0xc2, 0, 0x20, 0, 0x15]) flash.value(value);
    flash.command('cs-release', undefined, 0);
    flashPen.endFrame(100);
  });

  for (let half = 0; half * 50 < sampleCount; half++) tracks[7]?.set(half * 50, half & 1);
}

/** The demo device. The same options always give the same samples. */
export function generateCapture(options: Options, sampleCount: number): Capture {
  const { pattern, samplerate, logic_channels: logicCount, analog_channels: analogCount } = options;
  if (sampleCount > MAX_CHANGES) {
    throw new BenchError(
      'too-large',
      `The pattern generator gives at most ${MAX_CHANGES.toLocaleString('en')} samples. Ask for fewer.`,
    );
  }
  const builder = new CaptureBuilder();
  const tracks = Array.from({ length: logicCount }, (_, index) => builder.addLogic(`D${index}`));
  if (pattern === 'buses') {
    drawBuses(tracks, sampleCount);
  } else {
    tracks.forEach((track, bit) => {
      const levelsAt = PATTERNS[pattern];
      for (let sample = 0; sample < sampleCount; sample++) track.set(sample, (levelsAt(sample, logicCount) >> bit) & 1);
    });
  }
  SHAPES.slice(0, analogCount).forEach((shape, index) => {
    const track = builder.addAnalog(`A${index}`);
    for (let sample = 0; sample < sampleCount; sample++)
      track.set(sample, shape((sample % ANALOG_PERIOD) / ANALOG_PERIOD));
  });
  // The buses finish the message that they are in.
  return sliceCapture(builder.finish(sampleCount, samplerate), 0, sampleCount);
}
