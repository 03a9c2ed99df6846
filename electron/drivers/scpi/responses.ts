// Response messages as IEEE 488.2 defines them: text up to a line feed, in which a definite-length block
// (#, the number of digits, the length, the bytes) may hold any byte.
import { NEED_MORE, type Framing } from '../framing';
import { textOf } from '../text-lines';

export const MAX_RESPONSE_BYTES = 1 << 20;
const PIECE_BYTES = 256;
const LF = 0x0a;

/** A line, or a piece of a long one. Pieces are short, so that noise costs little and a long answer is copied once. */
export const pieces: Framing = (bytes, start) => {
  const candidate = bytes.subarray(start, start + PIECE_BYTES);
  const end = candidate.indexOf(LF);
  if (end >= 0) return end + 1;
  return candidate.length < PIECE_BYTES ? NEED_MORE : PIECE_BYTES;
};

export const TOO_LARGE = Symbol('too large');

/** Joins bytes that are cut anywhere into messages, with one character for each byte and no line ending. */
export class ResponseReader {
  private text = '';
  private previous = '';
  private isQuoted = false;
  /** The header of a block, while it is incomplete. */
  private header = '';
  private blockBytesLeft = 0;
  private blockEnd = 0;

  get isInsideMessage(): boolean {
    return this.text !== '';
  }

  /** After TOO_LARGE, what is left of that message comes as further messages. */
  push(bytes: Uint8Array): (string | typeof TOO_LARGE)[] {
    const messages: (string | typeof TOO_LARGE)[] = [];
    for (const character of textOf(bytes)) {
      if (character === '\n' && this.blockBytesLeft === 0) {
        messages.push(this.text.slice(0, this.blockEnd) + this.text.slice(this.blockEnd).trimEnd());
        this.reset();
      } else if (character !== '\r' || this.isInsideMessage) {
        // The GDM-825xA ends its lines with LF CR, so a leading CR is skipped.
        this.take(character);
        if (this.text.length + this.blockBytesLeft <= MAX_RESPONSE_BYTES) continue;
        messages.push(TOO_LARGE);
        this.reset();
      }
    }
    return messages;
  }

  reset(): void {
    this.text = this.previous = this.header = '';
    this.blockBytesLeft = this.blockEnd = 0;
    this.isQuoted = false;
  }

  private take(character: string): void {
    this.text += character;
    if (this.blockBytesLeft > 0) this.blockBytesLeft--;
    else if (this.header) this.extendHeader(character);
    else if (character === '"') this.isQuoted = !this.isQuoted;
    else if (character === '#' && !this.isQuoted && ['', ',', ';', ' '].includes(this.previous)) this.header = '#';
    this.previous = character;
  }

  private extendHeader(character: string): void {
    // #H1F and its kin are numbers, and #0 starts a block that ends with the line.
    this.header = /^#[1-9]\d*$/.test(this.header + character) ? this.header + character : '';
    if (this.header.length !== 2 + Number(this.header[1])) return;
    this.blockBytesLeft = Number(this.header.slice(2));
    this.blockEnd = this.text.length + this.blockBytesLeft;
    this.header = '';
  }
}

/** A message for people. Bytes that are no printable ASCII, and the backslash, are written as `\xNN`. */
export function printable(message: string): string {
  return message.replace(/[^ -[\]-~]/g, (byte) => `\\x${byte.charCodeAt(0).toString(16).padStart(2, '0')}`);
}
