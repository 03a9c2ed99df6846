// The layout of each function: Modbus Application Protocol Specification V1.1b3, section 6.
// The second number of an address is libsigrokdecode's (decoders/modbus), which scripts expect.
import { binary, hex } from './digits';

export type FieldKind = 'server-id' | 'function' | 'crc' | 'address' | 'data' | 'length' | 'error';

/** Reads a frame from left to right. Both methods throw where the frame ends first. */
export interface Fields {
  /** Annotates the next `size` bytes, as one big-endian number, and gives it. */
  take(size: number, kind: FieldKind, describe: (value: number) => string): number;
  /** The same, but as an error if `fault` finds one. */
  check(
    size: number,
    kind: FieldKind,
    describe: (value: number) => string,
    fault: (value: number) => string | false,
  ): number;
  /** Bytes before the CRC. */
  readonly left: number;
}

type Layout = (fields: Fields) => void;

const both = (value: number, width = 1): string => `0x${hex(value, width)} / ${value}`;
const nothing: Layout = () => {};

function address(fields: Fields, label: string, base: number): void {
  fields.take(2, 'address', (value) => `${label} 0x${hex(value, 1)} / ${base + value}`);
}

function repeat(fields: Fields, count: number, size: number, describe: (value: number) => string): void {
  for (let index = 0; index < count; index++) fields.take(size, 'data', describe);
}

function byteCount(fields: Fields, fault: (count: number) => string | false = () => false): number {
  return fields.check(1, 'length', (count) => `Byte count: ${count}`, fault);
}

function writtenBytes(fields: Fields, expected: number): void {
  const count = byteCount(fields, (given) => given !== expected && `Byte count ${given} should be ${expected}`);
  repeat(fields, count, 1, (value) => `Byte 0x${hex(value, 1)}`);
}

function status(fields: Fields): void {
  const fault = (value: number): string | false =>
    value !== 0 && value !== 0xffff && `Invalid status 0x${hex(value, 4)}`;
  fields.check(2, 'data', (value) => (value ? 'Busy' : 'Not busy'), fault);
  fields.take(2, 'data', (count) => `Events: ${count}`);
}

const readRequest =
  (base: number): Layout =>
  (fields) => {
    address(fields, 'From address', base);
    fields.take(2, 'length', (count) => `Quantity: ${count}`);
  };

const bitsReply: Layout = (fields) => repeat(fields, byteCount(fields), 1, (value) => binary(value, 8));

const registersReply: Layout = (fields) => {
  const count = byteCount(fields, (given) => given % 2 === 1 && `Byte count ${given} is odd`);
  repeat(fields, count >> 1, 2, (value) => both(value, 4));
  repeat(fields, count & 1, 1, (value) => both(value, 2));
};

const writeCoil: Layout = (fields) => {
  address(fields, 'Address', 10000);
  const fault = (value: number): string | false =>
    value !== 0 && value !== 0xff00 && 'Coil value is neither ON nor OFF';
  fields.check(2, 'data', (value) => (value ? 'Coil ON' : 'Coil OFF'), fault);
};

const writeRegister: Layout = (fields) => {
  address(fields, 'Address', 30000);
  fields.take(2, 'data', (value) => `Value ${both(value)}`);
};

const diagnostics: Layout = (fields) => {
  fields.take(2, 'data', (code) => `Sub-function ${code}`);
  repeat(fields, Math.max(1, fields.left >> 1), 2, (value) => `Data: ${value} / 0x${hex(value, 4)}`);
};

const maskRegister: Layout = (fields) => {
  address(fields, 'Address', 30001);
  for (const name of ['AND', 'OR']) {
    fields.take(2, 'data', (mask) => `${name} mask: ${binary(mask >> 8, 8)} ${binary(mask & 0xff, 8)}`);
  }
};

const eventLog: Layout = (fields) => {
  const count = byteCount(fields);
  status(fields);
  fields.take(2, 'data', (messages) => `Messages: ${messages}`);
  repeat(fields, count - 6, 1, (event) => `Event 0x${hex(event)}`);
};

const serverId: Layout = (fields) => {
  const count = byteCount(fields);
  fields.take(1, 'data', (id) => `ID: ${id}`);
  fields.take(1, 'data', (value) => (value === 0xff ? 'Running' : value === 0 ? 'Stopped' : `Byte 0x${hex(value)}`));
  repeat(fields, count - 2, 1, (value) => `Device data: ${value}`);
};

const readAndWrite: Layout = (fields) => {
  readRequest(30001)(fields);
  address(fields, 'Write from address', 30001);
  writtenBytes(fields, 2 * fields.take(2, 'length', (count) => `Registers to write: ${count}`));
};

function writeMany(things: string, base: number, limit: number, bitsEach: number): { request: Layout; reply: Layout } {
  const head = (fields: Fields, kind: FieldKind): number => {
    address(fields, 'From address', base);
    const fault = (count: number): string | false => count > limit && `${count} ${things}, but the most is ${limit}`;
    return fields.check(2, kind, (count) => `Quantity of ${things}: ${count}`, fault);
  };
  return {
    request: (fields) => writtenBytes(fields, Math.ceil((head(fields, 'length') * bitsEach) / 8)),
    reply: (fields) => head(fields, 'data'),
  };
}

/** For functions whose fields are not told apart. */
export const plainBytes: Layout = (fields) => repeat(fields, fields.left, 1, (value) => `Byte 0x${hex(value)}`);

export const FUNCTIONS: Readonly<Record<number, { name: string; request: Layout; reply: Layout }>> = {
  1: { name: 'Read Coils', request: readRequest(10001), reply: bitsReply },
  2: { name: 'Read Discrete Inputs', request: readRequest(20001), reply: bitsReply },
  3: { name: 'Read Holding Registers', request: readRequest(30001), reply: registersReply },
  4: { name: 'Read Input Registers', request: readRequest(40001), reply: registersReply },
  5: { name: 'Write Single Coil', request: writeCoil, reply: writeCoil },
  6: { name: 'Write Single Register', request: writeRegister, reply: writeRegister },
  7: {
    name: 'Read Exception Status',
    request: nothing,
    reply: (fields) => repeat(fields, 1, 1, (bits) => binary(bits, 8)),
  },
  8: { name: 'Diagnostics', request: diagnostics, reply: diagnostics },
  11: { name: 'Get Comm Event Counter', request: nothing, reply: status },
  12: { name: 'Get Comm Event Log', request: nothing, reply: eventLog },
  15: { name: 'Write Multiple Coils', ...writeMany('coils', 10001, 1968, 1) },
  16: { name: 'Write Multiple Registers', ...writeMany('registers', 30001, 123, 16) },
  17: { name: 'Report Server ID', request: nothing, reply: serverId },
  20: { name: 'Read File Record', request: plainBytes, reply: plainBytes },
  21: { name: 'Write File Record', request: plainBytes, reply: plainBytes },
  22: { name: 'Mask Write Register', request: maskRegister, reply: maskRegister },
  23: { name: 'Read/Write Multiple Registers', request: readAndWrite, reply: registersReply },
  24: { name: 'Read FIFO Queue', request: plainBytes, reply: plainBytes },
  43: { name: 'Encapsulated Interface Transport', request: plainBytes, reply: plainBytes },
};

export const EXCEPTIONS: Readonly<Record<number, string>> = {
  1: 'illegal function',
  2: 'illegal data address',
  3: 'illegal data value',
  4: 'server device failure',
  5: 'acknowledge',
  6: 'server device busy',
  8: 'memory parity error',
  10: 'gateway path unavailable',
  11: 'gateway target did not respond',
};
