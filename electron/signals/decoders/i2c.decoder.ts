// The bus: NXP UM10204. Names, options and sample ranges: libsigrokdecode, decoders/i2c.
import { choice } from '../options';
import type { Decoding, LineContext, LineDecoder, Shape } from './decoder';
import { hex } from './digits';

const declaration = {
  id: 'i2c',
  name: 'I²C',
  description: 'Inter-Integrated Circuit bus',
  channels: { scl: { label: 'SCL', required: true }, sda: { label: 'SDA', required: true } },
  options: { address_format: choice('Address', ['shifted', 'unshifted'], 'shifted') },
  rows: {
    bits: { label: 'Bits', classes: ['bit'], detail: true },
    'addr-data': {
      label: 'Address, data',
      classes: [
        'start',
        'repeat-start',
        'stop',
        'ack',
        'nack',
        'address-read',
        'address-write',
        'data-read',
        'data-write',
      ],
    },
    warnings: { label: 'Warnings', classes: ['warning'] },
  },
  binary: ['address-read', 'address-write', 'data-read', 'data-write'],
} as const satisfies Shape;

type I2c = LineContext<typeof declaration>;

const KINDS = {
  address: { read: ['address-read', 'Address read: '], write: ['address-write', 'Address write: '] },
  data: { read: ['data-read', 'Data read: '], write: ['data-write', 'Data write: '] },
} as const;

/** The bytes between a START and the next START or STOP. */
class Message {
  /** The first byte: address and direction. */
  header: number | undefined;
  private readonly clocks: number[] = [];
  private value = 0;
  private bitSamples = 0;
  private addressGoesOn = false;

  /** `previousHeader` is that of the message before a repeated START. */
  constructor(
    private readonly i2c: I2c,
    private readonly previousHeader?: number,
  ) {}

  clock(sample: number, level: number): void {
    const { annotate } = this.i2c;
    if (this.clocks.length === 8) {
      if (level === 0) annotate.ack?.(sample, sample + this.bitSamples, 'ACK');
      else annotate.nack?.(sample, sample + this.bitSamples, 'NACK');
      this.clocks.length = 0;
      this.value = 0;
      return;
    }
    this.value = (this.value << 1) | level;
    if (this.clocks.push(sample) === 8) this.byte(sample);
  }

  private byte(lastClock: number): void {
    const { annotate, dump, options } = this.i2c;
    const { clocks, value } = this;
    this.bitSamples = lastClock - (clocks[6] as number);
    const end = lastClock + this.bitSamples;
    const { bit } = annotate;
    if (bit) clocks.forEach((clock, index) => bit(clock, clocks[index + 1] ?? end, String((value >> (7 - index)) & 1)));

    const isHeader = this.header === undefined;
    this.header ??= value;
    const reads = (this.header & 1) === 1;
    const [kind, label] = KINDS[isHeader || this.addressGoesOn ? 'address' : 'data'][reads ? 'read' : 'write'];
    // A 10-bit address has a second byte, except when a repeated START turns to reading from the same device.
    this.addressGoesOn = isHeader && value >> 3 === 0b11110 && !(reads && this.previousHeader === value - 1);
    const shown = isHeader && options.address_format === 'shifted' ? value >> 1 : value;
    if (isHeader) annotate[kind]?.(lastClock, end, reads ? 'Read' : 'Write');
    annotate[kind]?.(clocks[0] as number, isHeader ? lastClock : end, label + hex(shown));
    dump[kind]?.([shown]);
  }
}

function* decode(i2c: I2c): Decoding {
  const { scl, sda } = i2c.lines;
  const { annotate } = i2c;
  let message: Message | undefined;
  let clock = scl.edgeTo(1, 0);
  for (let change = sda.edgeAfter(0); ; change = sda.edgeAfter(change)) {
    let clockedAtChange = false;
    for (; clock <= change && clock < Infinity; clock = scl.edgeTo(1, clock)) {
      // Where both lines change in one sample, the data came first.
      clockedAtChange = message !== undefined && clock === change;
      message?.clock(clock, sda.levelAt(clock));
    }
    if (change === Infinity) return;
    yield change;
    if (clockedAtChange || scl.levelAt(change) === 0) continue;
    if (sda.levelAt(change) === 0) {
      if (message) annotate['repeat-start']?.(change, change, 'Start repeat');
      else annotate.start?.(change, change, 'Start');
      message = new Message(i2c, message?.header);
    } else if (message) {
      annotate.stop?.(change, change, 'Stop');
      message = undefined;
    }
  }
}

export const decoder: LineDecoder<typeof declaration> = { declaration, decode };
