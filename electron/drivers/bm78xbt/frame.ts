// FF, 01 or 02, the packet's length, its type, a body, a CRC-16/MODBUS from the length on, FF 03.
import { NEED_MORE, NOT_A_PACKET, type Framing } from '../framing';

export const PACKET_BYTES = 32;
export const TYPES = { command: 1, response: 2, information: 4, reading: 5 } as const;

function crcOf(bytes: Iterable<number>): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return crc;
}

export function frameOf(type: number, body: Iterable<number>): Uint8Array {
  const checked = [[...body].length + 8, type, ...body];
  const crc = crcOf(checked);
  return Uint8Array.of(0xff, type === TYPES.reading ? 2 : 1, ...checked, crc, crc >> 8, 0xff, 3);
}

/** A command or response: the meter's address, a code, and up to 14 arguments. */
export function messageOf(type: number, address: Iterable<number>, code: number, args: number[] = []): Uint8Array {
  const body = new Uint8Array(24);
  body.set([1, ...address, code, code >> 8, 1, ...args]);
  return frameOf(type, body);
}

export function codeOf(message: Uint8Array): number {
  return (message[11] ?? 0) | ((message[12] ?? 0) << 8);
}

export function isIntact(packet: Uint8Array): boolean {
  return packet.at(-2) === 0xff && packet.at(-1) === 3 && crcOf(packet.subarray(2, -2)) === 0;
}

/** Also takes the blocks of zeros that stand for the displays which this meter lacks. */
export const framing: Framing = (bytes, start) => {
  const [first, second = 1, length] = bytes.subarray(start, start + 3);
  if (first === 0) return bytes.subarray(start, start + PACKET_BYTES).some(Boolean) ? NOT_A_PACKET : PACKET_BYTES;
  if (first !== 0xff || second < 1 || second > 2) return NOT_A_PACKET;
  if (length === undefined) return NEED_MORE;
  return length === 24 || length === PACKET_BYTES ? length : NOT_A_PACKET;
};
