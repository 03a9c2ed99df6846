import type { TrafficCounts } from '@shared/instrument';

export const NEED_MORE = 0;
export const NOT_A_PACKET = -1;

/**
 * The length of the packet that would start at `start`, NEED_MORE to tell, or NOT_A_PACKET. The length may reach
 * past the end of `bytes`. It must be bounded, so that noise cannot hold up the stream.
 */
export type Framing = (bytes: Uint8Array, start: number) => number;

/** Packets of one length. `couldStart` is a quick look at the first byte. */
export function fixedLength(length: number, couldStart: (firstByte: number) => boolean = () => true): Framing {
  return (bytes, start) => (couldStart(bytes[start] ?? 0) ? length : NOT_A_PACKET);
}

/** Packets that end with `terminator`, such as lines of text. */
export function terminatedBy(terminator: number, maxLength: number): Framing {
  return (bytes, start) => {
    const end = bytes.subarray(start, start + maxLength).indexOf(terminator);
    if (end >= 0) return end + 1;
    return bytes.length - start < maxLength ? NEED_MORE : NOT_A_PACKET;
  };
}

const NOTHING: Uint8Array = new Uint8Array(0);

/** The one loop that finds packets in a stream, resynchronises byte by byte, and counts what it drops. */
export class PacketFinder {
  readonly counts: TrafficCounts = { bytes: 0, packets: 0, droppedBytes: 0 };
  private pending = NOTHING;

  /** `accept` gets each candidate with its position in the stream, and says whether it was a good packet. */
  constructor(
    private readonly framing: Framing,
    private readonly accept: (packet: Uint8Array, position: number) => boolean,
  ) {}

  get isInsidePacket(): boolean {
    return this.pending.length > 0;
  }

  push(chunk: Uint8Array): void {
    this.counts.bytes += chunk.length;
    const bytes = new Uint8Array(this.pending.length + chunk.length);
    bytes.set(this.pending);
    bytes.set(chunk, this.pending.length);
    this.scan(bytes, false);
  }

  /** No more bytes belong to what is waiting. Good packets behind a false start are still found. */
  flush(): void {
    this.scan(this.pending, true);
  }

  private scan(bytes: Uint8Array, final: boolean): void {
    const origin = this.counts.bytes - bytes.length;
    let start = 0;
    while (start < bytes.length) {
      const length = this.framing(bytes, start);
      const incomplete = length === NEED_MORE || start + length > bytes.length;
      if (incomplete && !final) break;
      if (!incomplete && length > 0 && this.accept(bytes.subarray(start, start + length), origin + start)) {
        this.counts.packets++;
        start += length;
      } else {
        this.counts.droppedBytes++;
        start++;
      }
    }
    this.pending = start < bytes.length ? bytes.subarray(start) : NOTHING;
  }
}
