// Framing and CRC: Modbus over Serial Line V1.02. Names, options and sample ranges: libsigrokdecode, decoders/modbus.
import { choice, whole } from '../options';
import type { Character, Context, Receiver, Shape, StackedDecoder } from './decoder';
import { EXCEPTIONS, FUNCTIONS, plainBytes, type FieldKind, type Fields } from './modbus-functions';

const declaration = {
  id: 'modbus',
  name: 'Modbus RTU',
  description: 'Modbus RTU requests and replies',
  stacksOn: 'uart',
  channels: {},
  options: {
    scchannel: choice('Server sends on', ['RX', 'TX'], 'RX'),
    cschannel: choice('Client sends on', ['RX', 'TX'], 'TX'),
    framegap: whole('Bits between frames', 28),
  },
  rows: {
    sc: {
      label: 'Server to client',
      classes: ['sc-server-id', 'sc-function', 'sc-crc', 'sc-address', 'sc-data', 'sc-length', 'sc-error'],
    },
    cs: {
      label: 'Client to server',
      classes: ['cs-server-id', 'cs-function', 'cs-crc', 'cs-address', 'cs-data', 'cs-length', 'cs-error'],
    },
    'error-indicators': { label: 'Faulty frames', classes: ['error-indication'] },
  },
  binary: [],
} as const satisfies Shape;

type Modbus = Context<typeof declaration>;
type Side = 'sc' | 'cs';

const MAX_FRAME_BYTES = 256;
const ENDS_EARLY = Symbol('The frame ends before its last field');

function crcOf(characters: readonly Character[]): number {
  let crc = 0xffff;
  for (const { value } of characters) {
    crc ^= value;
    for (let bit = 0; bit < 8; bit++) crc = (crc >> 1) ^ (crc & 1 ? 0xa001 : 0);
  }
  return crc;
}

class FrameReader implements Fields {
  faulty = false;
  /** Where the last whole field ends. */
  reached = 0;
  private offset = 0;

  constructor(
    private readonly modbus: Modbus,
    private readonly side: Side,
    private readonly frame: readonly Character[],
  ) {}

  get left(): number {
    return this.frame.length - this.offset - 2;
  }

  take(size: number, kind: FieldKind, describe: (value: number) => string): number {
    return this.check(size, kind, describe, () => false);
  }

  check(
    size: number,
    kind: FieldKind,
    describe: (value: number) => string,
    fault: (value: number) => string | false,
  ): number {
    const bytes = this.frame.slice(this.offset, this.offset + size);
    const [first, last] = [bytes[0], bytes[size - 1]];
    if (!first || !last) throw ENDS_EARLY;
    const value = bytes.reduce((sum, byte) => sum * 256 + byte.value, 0);
    const error = fault(value);
    this.faulty ||= error !== false || kind === 'error';
    this.modbus.annotate[`${this.side}-${error ? 'error' : kind}`]?.(first.start, last.end, error || describe(value));
    this.offset += size;
    this.reached = last.end;
    return value;
  }

  read(): void {
    this.take(1, 'server-id', (id) => (id === 0 && this.side === 'cs' ? 'Broadcast' : `Server ID: ${id}`));
    this.readFunction();
    const crc = crcOf(this.frame.slice(0, this.offset));
    const [low, high] = [crc & 0xff, crc >> 8];
    this.check(
      2,
      'crc',
      () => 'CRC correct',
      (sent) => sent !== low * 256 + high && `CRC should be ${low} ${high}`,
    );
    while (this.offset < this.frame.length) this.take(1, 'error', () => 'Byte after the end of the message');
  }

  private readFunction(): void {
    const code = this.frame[1]?.value ?? 0;
    const known = FUNCTIONS[code];
    if (known) {
      this.take(1, 'function', () => `Function ${code}: ${known.name}`);
      known[this.side === 'cs' ? 'request' : 'reply'](this);
    } else if (code > 0x80 && this.side === 'sc') {
      this.take(1, 'function', () => `Function ${code - 0x80} failed: ${FUNCTIONS[code - 0x80]?.name ?? 'unknown'}`);
      this.take(1, 'data', (exception) => `Exception ${exception}: ${EXCEPTIONS[exception] ?? 'unknown'}`);
    } else {
      this.take(1, 'error', () => `Unknown function ${code}`);
      plainBytes(this);
    }
  }
}

function listenTo(modbus: Modbus, side: Side): Receiver {
  const { options, annotate, sampleCount } = modbus;
  const direction = options[`${side}channel`];
  let frame: Character[] = [];
  const gapEnd = (last: Character): number => last.frameEnd + options.framegap * last.bitSamples;

  const close = (): void => {
    const [first, last] = [frame[0], frame.at(-1)];
    if (!first || !last) return;
    const reader = new FrameReader(modbus, side, frame);
    frame = [];
    try {
      reader.read();
    } catch (error) {
      if (error !== ENDS_EARLY) throw error;
      // It is no fault of the frame if the capture ends in it.
      if (gapEnd(last) >= sampleCount) return;
      annotate[`${side}-error`]?.(reader.reached, last.end + 3 * Math.round(last.bitSamples), 'The message ends early');
      reader.faulty = true;
    }
    // On a shared line each frame is read both ways, and one of them is bound to fail.
    if (reader.faulty && options.scchannel !== options.cschannel) {
      annotate['error-indication']?.(first.start, last.end, 'Faulty frame');
    }
  };

  return {
    receive(character) {
      const last = frame.at(-1);
      if (last && (character.frameStart > gapEnd(last) || frame.length > MAX_FRAME_BYTES)) close();
      if (character.direction === direction) frame.push(character);
    },
    finish: close,
  };
}

export const decoder: StackedDecoder<typeof declaration> = {
  declaration,
  listen(modbus) {
    const sides = [listenTo(modbus, 'cs'), listenTo(modbus, 'sc')];
    return {
      receive: (character) => sides.forEach((side) => side.receive(character)),
      finish: () => sides.forEach((side) => side.finish()),
    };
  },
};
