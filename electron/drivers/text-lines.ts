import { NEED_MORE, type Framing } from './framing';

const CR = 0x0d;

/**
 * Printable text with its ending. Text that is cut short by any other byte is a candidate too, so a decoder sees, and
 * can remember, every place where the stream was damaged.
 */
export function textLines(ending: '\r' | '\r\n', maxLength: number): Framing {
  return (bytes, start) => {
    const candidate = bytes.subarray(start, start + maxLength);
    const end = candidate.findIndex((byte) => byte < 0x20 || byte > 0x7e);
    if (end >= 0) return end + (candidate[end] === CR ? ending.length : 1);
    return candidate.length < maxLength ? NEED_MORE : maxLength;
  };
}

export function textOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
}

export function bytesOf(text: string): Uint8Array {
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}
