// The frame of the UT61+ and UT8803: AB CD, the count of the bytes that follow, a payload, a big-endian sum of it all.
import { sumOf } from '../checksums';
import { NEED_MORE, NOT_A_PACKET, type Framing } from '../framing';

export function frameOf(...payload: number[]): Uint8Array {
  const head = [0xab, 0xcd, payload.length + 2, ...payload];
  return Uint8Array.of(...head, sumOf(head) >> 8, sumOf(head));
}

export function framesUpTo(maxPayloadBytes: number): Framing {
  return (bytes, start) => {
    const [first, second = 0xcd, length] = bytes.subarray(start, start + 3);
    if (first !== 0xab || second !== 0xcd) return NOT_A_PACKET;
    if (length === undefined) return NEED_MORE;
    return length > 2 && length <= maxPayloadBytes + 2 ? length + 3 : NOT_A_PACKET;
  };
}

/** Undefined if the sum is wrong. */
export function payloadOf(frame: Uint8Array): Uint8Array | undefined {
  const [high = 0, low = 0] = frame.subarray(-2);
  return sumOf(frame.subarray(0, -2)) === high * 256 + low ? frame.subarray(3, -2) : undefined;
}
