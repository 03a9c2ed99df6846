import type { Decoder } from './driver';

/** The bytes in a line of the meters whose lines consist of digit-like characters. */
export const LINE_BYTES = { es51922: 14, mm38xr: 15, vc870: 23, ut372: 27 };

const isDigitLike = (byte = 0): boolean => byte >= 0x30 && byte <= 0x46;

/**
 * The end of another meter's line can pass for a packet that follows a cut one. One such line cannot be told apart, so it
 * counts; when the next has the same length, it is the other meter. A line that is a packet and no more settles the
 * matter for good. The framing must offer every position.
 */
export function refusingLineTails(decode: Decoder, foreignLengths: readonly number[]): Decoder {
  let isConfirmed = false;
  let skippedCharacters = 0;
  let lastLineLength = 0;
  return (packet) => {
    if (isConfirmed) return decode(packet);
    const lineLength = skippedCharacters + packet.length;
    const couldFollowCutPacket = skippedCharacters <= packet.length - 2 && lineLength !== lastLineLength;
    const isTail = skippedCharacters > 0 && foreignLengths.includes(lineLength) && !couldFollowCutPacket;
    const measurements = isTail ? undefined : decode(packet);
    if (measurements) {
      isConfirmed = skippedCharacters === 0;
      lastLineLength = lineLength;
    } else if (packet[0] === 0x0d) {
      lastLineLength = skippedCharacters + 2;
    }
    skippedCharacters = !measurements && isDigitLike(packet[0]) ? skippedCharacters + 1 : 0;
    return measurements;
  };
}
