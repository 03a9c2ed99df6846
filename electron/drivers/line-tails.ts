import type { Decoder } from './driver';

/** The lengths of the lines of ES51922, 38XR, VC-870 and UT372, which all consist of digit-like characters. */
const LONGER_LINES = [14, 15, 23, 27];

/**
 * The end of one meter's line can pass for the whole of another's. This refuses such ends until a line of the right
 * length has been seen; after that they are packets that follow a cut one. The framing must offer every position.
 */
export function refusingLineTails(decode: Decoder): Decoder {
  let isConfirmed = false;
  let skippedCharacters = 0;
  return (packet) => {
    const isTail = !isConfirmed && skippedCharacters > 0 && LONGER_LINES.includes(skippedCharacters + packet.length);
    const measurements = isTail ? undefined : decode(packet);
    isConfirmed ||= measurements !== undefined;
    skippedCharacters = (packet[0] ?? 0) >= 0x20 ? skippedCharacters + 1 : 0;
    return measurements;
  };
}
