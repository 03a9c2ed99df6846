// Names, options and sample ranges: libsigrokdecode, decoders/uart.
import { BenchError } from '@shared/errors';
import type { Line } from '../line';
import { choice, whole, yesNo } from '../options';
import type { Character, Decoding, LineContext, LineDecoder, Shape } from './decoder';
import { binary, hex, parityOf } from './digits';

const declaration = {
  id: 'uart',
  name: 'UART',
  description: 'Asynchronous serial lines',
  channels: { rx: { label: 'RX', alsoCalled: ['rxd', 'rxtx'] }, tx: { label: 'TX', alsoCalled: ['txd'] } },
  options: {
    baudrate: whole('Baud rate', 115200, 1),
    data_bits: choice('Data bits', [5, 6, 7, 8, 9], 8),
    parity: choice('Parity', ['none', 'odd', 'even', 'zero', 'one', 'ignore'], 'none'),
    stop_bits: choice('Stop bits', [0, 0.5, 1, 1.5, 2], 1),
    bit_order: choice('Bit order', ['lsb-first', 'msb-first'], 'lsb-first'),
    format: choice('Show as', ['ascii', 'dec', 'hex', 'oct', 'bin'], 'hex'),
    invert_rx: yesNo('Invert RX'),
    invert_tx: yesNo('Invert TX'),
    sample_point: whole('Sample point in %', 50, 1, 99),
    rx_packet_delim: whole('RX packet ends at value', -1, -1, 511),
    tx_packet_delim: whole('TX packet ends at value', -1, -1, 511),
    rx_packet_len: whole('RX packet length', -1, -1),
    tx_packet_len: whole('TX packet length', -1, -1),
  },
  rows: {
    'rx-data-bits': { label: 'RX bits', classes: ['rx-data-bit'], detail: true },
    'rx-data-vals': { label: 'RX data', classes: ['rx-data', 'rx-start', 'rx-parity-ok', 'rx-parity-err', 'rx-stop'] },
    'rx-warnings': { label: 'RX warnings', classes: ['rx-warning'] },
    'rx-breaks': { label: 'RX breaks', classes: ['rx-break'] },
    'rx-packets': { label: 'RX packets', classes: ['rx-packet'] },
    'tx-data-bits': { label: 'TX bits', classes: ['tx-data-bit'], detail: true },
    'tx-data-vals': { label: 'TX data', classes: ['tx-data', 'tx-start', 'tx-parity-ok', 'tx-parity-err', 'tx-stop'] },
    'tx-warnings': { label: 'TX warnings', classes: ['tx-warning'] },
    'tx-breaks': { label: 'TX breaks', classes: ['tx-break'] },
    'tx-packets': { label: 'TX packets', classes: ['tx-packet'] },
  },
  binary: ['rx', 'tx', 'rxtx'],
} as const satisfies Shape;

type Uart = LineContext<typeof declaration>;

function spell(value: number, { format, data_bits: bits }: Uart['options']): string {
  if (format === 'dec') return String(value);
  if (format === 'bin') return binary(value, bits);
  if (format === 'oct') return value.toString(8).padStart(Math.ceil(bits / 3), '0');
  const digits = hex(value, Math.ceil(bits / 4));
  if (format === 'hex') return digits;
  return value >= 0x20 && value < 0x7f ? String.fromCharCode(value) : `[${digits}]`;
}

function parityHolds(parity: Uart['options']['parity'], value: number, bit: number): boolean {
  if (parity === 'odd' || parity === 'even') return (parityOf(value) ^ bit) === (parity === 'odd' ? 1 : 0);
  return parity === 'ignore' || bit === (parity === 'one' ? 1 : 0);
}

/** One direction. */
class Receiver {
  /** The edge of the next start bit. */
  nextStart: number;
  private readonly line: Line;
  private readonly before: number;
  private readonly after: number;
  private readonly out;
  /** Where the bit last read was sampled. */
  private point = 0;
  private packet = { start: 0, texts: [] as string[] };

  constructor(
    private readonly uart: Uart,
    private readonly side: 'rx' | 'tx',
    line: Line,
    private readonly bitSamples: number,
  ) {
    this.line = uart.options[`invert_${side}`] === 'yes' ? line.inverted() : line;
    this.nextStart = this.line.edgeTo(0, 0);
    this.before = Math.floor(bitSamples / 2);
    this.after = Math.ceil(bitSamples / 2);
    const { annotate } = uart;
    this.out = {
      start: annotate[`${side}-start`],
      bit: annotate[`${side}-data-bit`],
      data: annotate[`${side}-data`],
      parity: annotate[`${side}-parity-ok`],
      parityError: annotate[`${side}-parity-err`],
      stop: annotate[`${side}-stop`],
      warning: annotate[`${side}-warning`],
      break: annotate[`${side}-break`],
      packet:
        uart.options[`${side}_packet_delim`] < 0 && uart.options[`${side}_packet_len`] < 0
          ? undefined
          : annotate[`${side}-packet`],
    };
  }

  advance(): void {
    const character = this.readFrame();
    if (character) this.uart.pass(character);
    if (this.out.break) this.findBreak();
    this.nextStart = this.line.edgeTo(0, this.point);
  }

  /** The level of the frame's bit, or undefined past the end of the capture. */
  private read(index: number): number | undefined {
    const offset = (this.bitSamples - 1) * (this.uart.options.sample_point / 100);
    this.point = Math.ceil(offset + this.nextStart + index * this.bitSamples);
    return this.point < this.uart.sampleCount ? this.line.levelAt(this.point) : undefined;
  }

  private mark(kind: keyof Receiver['out'], text: string): void {
    this.out[kind]?.(this.point - this.before, this.point + this.after, text);
  }

  private readFrame(): Character | undefined {
    const { data_bits: dataBits, bit_order: order, parity, stop_bits: stopBits } = this.uart.options;
    const startBit = this.read(0);
    if (startBit === 1) this.mark('warning', 'Frame error');
    if (startBit !== 0) return undefined;
    this.mark('start', 'Start bit');
    const frameStart = this.point - this.before;
    let start = 0;
    let value = 0;
    for (let index = 0; index < dataBits; index++) {
      const bit = this.read(1 + index);
      if (bit === undefined) return undefined;
      if (index === 0) start = this.point - this.before;
      this.out.bit?.(this.point - this.before, this.point + this.after, String(bit));
      value |= bit << (order === 'lsb-first' ? index : dataBits - 1 - index);
    }
    const end = this.point + this.after;
    this.report(value, start, end);

    let valid = true;
    let index = 1 + dataBits;
    const parityBit = parity === 'none' ? undefined : this.read(index++);
    if (parityBit !== undefined) {
      valid = parityHolds(parity, value, parityBit);
      this.mark(valid ? 'parity' : 'parityError', valid ? 'Parity bit' : 'Parity error');
    }
    // The middle of a last half bit's slot is where the next frame may begin, so only whole ones are read.
    for (let left = stopBits === 0.5 ? 1 : Math.floor(stopBits); left > 0; left--) {
      const bit = this.read(index++);
      if (bit === undefined) break;
      if (bit === 0) this.mark('warning', 'Frame error');
      this.mark('stop', 'Stop bit');
      valid &&= bit === 1;
    }
    const direction = this.side === 'rx' ? 'RX' : 'TX';
    const frameEnd = this.point + this.after;
    return { direction, value, start, end, frameStart, frameEnd, bitSamples: this.bitSamples, valid };
  }

  private report(value: number, start: number, end: number): void {
    const { options, dump } = this.uart;
    const bytes = options.data_bits > 8 ? [value >> 8, value & 0xff] : [value];
    this.out.data?.(start, end, spell(value, options));
    dump[this.side]?.(bytes);
    dump.rxtx?.(bytes);
    if (!this.out.packet) return;
    const { texts } = this.packet;
    if (texts.push(spell(value, options)) === 1) this.packet.start = start;
    if (value !== options[`${this.side}_packet_delim`] && texts.length !== options[`${this.side}_packet_len`]) return;
    this.out.packet(this.packet.start, end, texts.splice(0).join(options.format === 'ascii' ? '' : ' '));
  }

  /** A break holds the line low for at least a whole frame. */
  private findBreak(): void {
    if (this.line.levelAt(this.point) === 1) return;
    const { data_bits: dataBits, parity, stop_bits: stopBits } = this.uart.options;
    const frameSamples = Math.ceil((1 + dataBits + (parity === 'none' ? 0 : 1) + stopBits) * this.bitSamples);
    const end = this.line.edgeAfter(this.point);
    if (end < Infinity && end - this.line.steadySince(this.point) >= frameSamples) {
      this.out.break?.(this.nextStart, end, 'Break condition');
    }
  }
}

function* decode(uart: Uart): Decoding {
  const rateHz = uart.sampleRateHz();
  const { baudrate } = uart.options;
  if (rateHz < baudrate) {
    throw new BenchError(
      'bad-input',
      `${baudrate} baud is faster than the sample rate of ${rateHz} Hz. Check the baudrate option.`,
    );
  }
  const [first, second] = (['rx', 'tx'] as const).flatMap((side) => {
    const line = uart.lines[side];
    return line ? [new Receiver(uart, side, line, rateHz / baudrate)] : [];
  });
  if (!first) throw new BenchError('usage', 'The uart decoder needs a channel for rx or tx. Assign at least one.');
  for (;;) {
    const next = second && second.nextStart < first.nextStart ? second : first;
    if (next.nextStart === Infinity) return;
    yield next.nextStart;
    next.advance();
  }
}

export const decoder: LineDecoder<typeof declaration> = { declaration, decode };
