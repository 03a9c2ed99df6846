// AB CD, the count of the bytes that follow, a payload, and the sum of count and payload; numbers are little-endian.
import { NEED_MORE, NOT_A_PACKET, type Framing } from '../framing';

const MAX_LENGTH = 48;

export function frameOf(...payload: number[]): Uint8Array {
  const length = payload.length + 2;
  const sum = payload.reduce((total, byte) => total + byte, length);
  return Uint8Array.of(0xab, 0xcd, length, 0, ...payload, sum, sum >> 8);
}

export const framing: Framing = (bytes, start) => {
  const [first, second = 0xcd, length = 3, lengthHigh] = bytes.subarray(start, start + 4);
  if (first !== 0xab || second !== 0xcd || length < 3 || length > MAX_LENGTH || lengthHigh) return NOT_A_PACKET;
  return lengthHigh === undefined ? NEED_MORE : length + 4;
};

/** Undefined if the sum is wrong. */
export function payloadOf(frame: Uint8Array): Buffer | undefined {
  const bytes = Buffer.from(frame);
  const sum = bytes.subarray(2, -2).reduce((total, byte) => total + byte, 0);
  return sum === bytes.readUInt16LE(bytes.length - 2) ? bytes.subarray(4, -2) : undefined;
}
