// The UT171 has the UT181A's frame, but none as long as that meter's chunks of samples.
import { NEED_MORE, NOT_A_PACKET, type Framing } from '../framing';
import { hasGoodChecksum } from '../ut181a/frame';

export { commandFrame as frameOf } from '../ut181a/frame';

const MAX_LENGTH = 48;

export const framing: Framing = (bytes, start) => {
  const [first, second = 0xcd, length = 3, lengthHigh] = bytes.subarray(start, start + 4);
  if (first !== 0xab || second !== 0xcd || length < 3 || length > MAX_LENGTH || lengthHigh) return NOT_A_PACKET;
  return lengthHigh === undefined ? NEED_MORE : length + 4;
};

/** Undefined if the sum is wrong. */
export function payloadOf(frame: Uint8Array): Buffer | undefined {
  return hasGoodChecksum(frame) ? Buffer.from(frame.subarray(4, -2)) : undefined;
}
