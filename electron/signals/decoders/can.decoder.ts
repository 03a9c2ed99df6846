// Frames: ISO 11898-1:2015. Names, options, labels and sample ranges: libsigrokdecode, decoders/can.
import { BenchError } from '@shared/errors';
import { whole } from '../options';
import { BrokenFrame, crcOf, FrameBits, type Bus, type Field } from './can-bits';
import type { Annotators, Decoding, LineContext, LineDecoder, Shape } from './decoder';
import { lowerHex } from './digits';

const declaration = {
  id: 'can',
  name: 'CAN',
  description: 'Controller Area Network, with CAN FD',
  channels: { can_rx: { label: 'CAN RX', required: true, alsoCalled: ['can', 'can_l', 'rx'] } },
  options: {
    nominal_bitrate: whole('Nominal bit rate', 1_000_000, 1),
    fast_bitrate: whole('FD data bit rate', 2_000_000, 1),
    sample_point: { ...whole('Sample point in %', 70, 1, 99), fractional: true },
  },
  rows: {
    bits: { label: 'Bits', classes: ['stuff-bit', 'bit'], detail: true },
    fields: {
      label: 'Fields',
      classes: [
        ...(['data', 'sof', 'eof', 'id', 'ext-id', 'full-id', 'ide', 'reserved-bit', 'rtr', 'srr', 'dlc'] as const),
        ...(['crc-sequence', 'crc-delimiter', 'ack-slot', 'ack-delimiter'] as const),
      ],
    },
    warnings: { label: 'Warnings', classes: ['warning'] },
  },
  binary: [],
} as const satisfies Shape;

type Out = Annotators<typeof declaration>;

const FD_LENGTHS = [0, 1, 2, 3, 4, 5, 6, 7, 8, 12, 16, 20, 24, 32, 48, 64];
const IDLE_BITS = 7;

const identifier = (value: number): string => `${value} (0x${lowerHex(value, 1)})`;
const requestText = ({ value }: Field): string => `Remote transmission request: ${value ? 'remote' : 'data'} frame`;

function flag(bits: FrameBits, out: Out, label: string): Field {
  const field = bits.read();
  bits.mark(out['reserved-bit'], field, `${label}: ${field.value}`);
  return field;
}

/** From the start of the frame to just before the length. */
function readHeader(bits: FrameBits, out: Out, bus: Bus): { fd: boolean; remote: boolean; fast: boolean } {
  const start = bits.read();
  if (start.value === 1) throw new BrokenFrame('Start of frame (SOF) must be a dominant bit');
  bits.mark(out.sof, start, 'Start of frame');
  const base = bits.read(11);
  bits.mark(out.id, base, `Identifier: ${identifier(base.value)}`);
  if (base.value >> 4 === 0x7f) bits.mark(out.warning, base, 'Identifier bits 10..4 must not be all recessive');
  let request = bits.read();
  const extended = bits.read();
  bits.mark(out.ide, extended, `Identifier extension bit: ${extended.value ? 'extended' : 'standard'} frame`);
  if (extended.value) {
    const rest = bits.read(18);
    bits.mark(out['ext-id'], rest, `Extended Identifier: ${identifier(rest.value)}`);
    bits.mark(out['full-id'], rest, `Full Identifier: ${identifier((base.value << 18) | rest.value)}`);
    bits.mark(out.srr, request, `Substitute remote request: ${request.value}`);
    request = bits.read();
    bits.mark(out.rtr, request, requestText(request));
  }
  const format = bits.read();
  const fd = format.value === 1;
  const formatLabel = fd ? 'Flexible data format' : `Reserved bit ${extended.value}`;
  bits.mark(out['reserved-bit'], format, `${formatLabel}: ${format.value}`);
  if (extended.value) {
    if (fd) bits.mark(out['reserved-bit'], request, `Reserved bit 1: ${request.value}`);
    flag(bits, out, 'Reserved bit 0');
  } else {
    bits.mark(out.rtr, request, fd ? 'Substitute remote request' : requestText(request));
    if (fd) flag(bits, out, 'Reserved');
  }
  if (!fd) return { fd, remote: request.value === 1, fast: false };
  const rateSwitch = bits.read();
  if (rateSwitch.value) bits.switchRate(bus.fastSamples);
  bits.mark(out['reserved-bit'], rateSwitch, `Bit rate switch: ${rateSwitch.value}`);
  flag(bits, out, 'Error state indicator');
  return { fd, remote: false, fast: rateSwitch.value === 1 };
}

function readClassicCrc(bits: FrameBits): { width: number; field: Field; good: boolean } {
  const expected = crcOf(bits.unstuffed, 15);
  const field = bits.read(15);
  return { width: 15, field, good: field.value === expected };
}

/** The field is shown whole, as sigrok does: stuff count and CRC, with a fixed stuff bit before every four. */
function readFdCrc(bits: FrameBits, length: number): ReturnType<typeof readClassicCrc> {
  const width = length > 16 ? 21 : 17;
  const covered = [...bits.onWire];
  bits.stuffed = false;
  const field = bits.read(width === 21 ? 32 : 27);
  const sent = bits.onWire.slice(covered.length).filter((_, index) => index % 5 !== 0);
  return { width, field, good: crcOf([...covered, ...sent], width) === 0 };
}

function readFrame(bits: FrameBits, out: Out, bus: Bus): void {
  const { fd, remote, fast } = readHeader(bits, out, bus);
  const code = bits.read(4);
  bits.mark(out.dlc, code, `Data length code: ${code.value}`);
  if (!fd && code.value > 8) bits.mark(out.warning, code, 'Data length code (DLC) > 8 is not allowed');
  const length = remote ? 0 : fd ? (FD_LENGTHS[code.value] as number) : Math.min(code.value, 8);
  for (let index = 0; index < length; index++) {
    const byte = bits.read(8);
    bits.mark(out.data, byte, `Data byte ${index}: 0x${lowerHex(byte.value)}`);
  }
  const crc = fd ? readFdCrc(bits, length) : readClassicCrc(bits);
  bits.mark(out['crc-sequence'], crc.field, `CRC-${crc.width} sequence: 0x${lowerHex(crc.field.value, 4)}`);
  if (!crc.good) bits.mark(out.warning, crc.field, 'CRC is invalid');
  bits.skipStuffBit();
  bits.stuffed = false;

  const delimiter = (name: 'CRC' | 'ACK'): void => {
    const field = bits.read();
    bits.mark(out[name === 'CRC' ? 'crc-delimiter' : 'ack-delimiter'], field, `${name} delimiter: ${field.value}`);
    if (field.value === 0) bits.mark(out.warning, field, `${name} delimiter must be a recessive bit`);
  };
  delimiter('CRC');
  if (fast) bits.switchRate(bus.nominalSamples);
  const slot = bits.read();
  bits.mark(out['ack-slot'], slot, `ACK slot: ${slot.value ? 'NACK' : 'ACK'}`);
  delimiter('ACK');
  const end = bits.read(7);
  bits.mark(out.eof, end, 'End of frame');
  if (end.value !== 0x7f) bits.mark(out.warning, end, 'End of frame (EOF) must be 7 recessive bits');
}

/** The first place from `sample` on where the bus stays recessive for longer than stuffing allows. */
function nextIdle({ line, nominalSamples }: Bus, sample: number): number {
  let idle = line.firstAt(1, sample);
  while (line.edgeAfter(idle) - line.steadySince(idle) < IDLE_BITS * nominalSamples) idle = line.edgeTo(1, idle);
  return idle;
}

function* decode({ lines, options, annotate, sampleCount, sampleRateHz }: LineContext<typeof declaration>): Decoding {
  const bus: Bus = {
    line: lines.can_rx,
    sampleCount,
    nominalSamples: sampleRateHz() / options.nominal_bitrate,
    fastSamples: sampleRateHz() / options.fast_bitrate,
    samplePointPercent: options.sample_point,
    onBit: annotate.bit,
    onStuffBit: annotate['stuff-bit'],
  };
  if (bus.nominalSamples < 1) {
    throw new BenchError(
      'bad-input',
      'The CAN bit rate is faster than the sample rate. Check the nominal_bitrate option.',
    );
  }
  for (let start = bus.line.firstAt(0, 0); start < Infinity;) {
    const bits = new FrameBits(bus, start);
    try {
      readFrame(bits, annotate, bus);
    } catch (error) {
      if (!(error instanceof BrokenFrame)) throw error;
      if (!error.message) return;
      bits.mark(annotate.warning, { first: bits.point, last: bits.point }, error.message);
      bits.point = nextIdle(bus, bits.point);
    }
    start = bus.line.edgeTo(0, bits.point);
    yield Math.min(start, sampleCount);
  }
}

export const decoder: LineDecoder<typeof declaration> = { declaration, decode };
