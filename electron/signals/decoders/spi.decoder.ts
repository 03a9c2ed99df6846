// Names, options and sample ranges: libsigrokdecode, decoders/spi.
import { BenchError } from '@shared/errors';
import type { Line } from '../line';
import { choice, whole } from '../options';
import type { Decoding, LineContext, LineDecoder, Shape } from './decoder';
import { hex } from './digits';

const declaration = {
  id: 'spi',
  name: 'SPI',
  description: 'Serial Peripheral Interface',
  channels: {
    clk: { label: 'Clock', required: true, alsoCalled: ['sck', 'sclk', 'clock'] },
    miso: { label: 'MISO', alsoCalled: ['so', 'cipo'] },
    mosi: { label: 'MOSI', alsoCalled: ['si', 'copi'] },
    cs: { label: 'Chip select', alsoCalled: ['ss', 'ncs', 'nss', 'csn'] },
  },
  options: {
    cs_polarity: choice('Select polarity', ['active-low', 'active-high'], 'active-low'),
    cpol: choice('Clock polarity', [0, 1], 0),
    cpha: choice('Clock phase', [0, 1], 0),
    bitorder: choice('Bit order', ['msb-first', 'lsb-first'], 'msb-first'),
    wordsize: whole('Bits in a word', 8, 1, 4096),
  },
  rows: {
    'miso-bits': { label: 'MISO bits', classes: ['miso-bit'], detail: true },
    'miso-data-vals': { label: 'MISO data', classes: ['miso-data'] },
    'miso-transfers': { label: 'MISO transfers', classes: ['miso-transfer'] },
    'mosi-bits': { label: 'MOSI bits', classes: ['mosi-bit'], detail: true },
    'mosi-data-vals': { label: 'MOSI data', classes: ['mosi-data'] },
    'mosi-transfers': { label: 'MOSI transfers', classes: ['mosi-transfer'] },
    other: { label: 'Warnings', classes: ['warning'] },
  },
  binary: ['miso', 'mosi'],
} as const satisfies Shape;

type Spi = LineContext<typeof declaration>;

interface DataLine {
  /** `clocks` holds the sampling edge of each bit. */
  word(clocks: Float64Array, end: number): void;
  transfer(start: number, end: number): void;
}

function wideValue(line: Line, clocks: Float64Array, msbFirst: boolean): bigint {
  const bits = Array.from(clocks, (clock) => line.levelAt(clock));
  return BigInt(`0b${(msbFirst ? bits : bits.reverse()).join('')}`);
}

/** Undefined if the line is absent, or nothing of it is wanted. */
function dataLine({ lines, annotate, dump, options }: Spi, side: 'miso' | 'mosi'): DataLine | undefined {
  const line = lines[side];
  const [bit, data, bytes] = [annotate[`${side}-bit`], annotate[`${side}-data`], dump[side]];
  const transfer = lines.cs && annotate[`${side}-transfer`];
  if (!line || !(bit || data || transfer || bytes)) return undefined;
  const msbFirst = options.bitorder === 'msb-first';
  const words: string[] = [];
  return {
    word(clocks, end) {
      const text = hex(clocks.length > 30 ? wideValue(line, clocks, msbFirst) : line.wordAt(clocks, msbFirst));
      if (bit) clocks.forEach((clock, index) => bit(clock, clocks[index + 1] ?? end, String(line.levelAt(clock))));
      data?.(clocks[0] as number, end, text);
      bytes?.(Buffer.from(text.padStart(2 * Math.ceil(clocks.length / 8), '0'), 'hex'));
      if (transfer) words.push(text);
    },
    transfer: (start, end) => transfer?.(start, end, words.splice(0).join(' ')),
  };
}

function* decode(spi: Spi): Decoding {
  const { lines, options } = spi;
  if (!lines.miso && !lines.mosi) {
    throw new BenchError('usage', 'The spi decoder needs a channel for miso or mosi. Assign at least one.');
  }
  const miso = dataLine(spi, 'miso');
  const mosi = dataLine(spi, 'mosi');
  const samplingLevel = options.cpol === options.cpha ? 1 : 0;
  const selected = options.cs_polarity === 'active-low' ? 0 : 1;
  const clocks = new Float64Array(options.wordsize);
  let start = lines.cs?.firstAt(selected, 0) ?? 0;
  while (start < Infinity) {
    const end = lines.cs?.edgeAfter(start) ?? Infinity;
    let last = start - 1;
    while (lines.clk.fillWithEdgesTo(samplingLevel, last, end, clocks)) {
      last = clocks[clocks.length - 1] as number;
      // No edge ends the last bit, so it is as long as the one before.
      const wordEnd = 2 * last - (clocks[clocks.length - 2] ?? last);
      miso?.word(clocks, wordEnd);
      mosi?.word(clocks, wordEnd);
      yield last;
    }
    if (end === Infinity) return;
    miso?.transfer(start, end);
    mosi?.transfer(start, end);
    yield end;
    start = lines.cs?.edgeAfter(end) ?? Infinity;
  }
}

export const decoder: LineDecoder<typeof declaration> = { declaration, decode };
