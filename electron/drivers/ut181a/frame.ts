// Frames and commands: antage/ut181a Protocol.md. The checksum of long frames and the delete-recording command:
// antoinecellerier/dmm-tools docs/research/ut181.
import { sumOf } from '../checksums';
import { NEED_MORE, NOT_A_PACKET, type Framing } from '../framing';

/** The first byte of a payload from the meter. */
export const KIND = { reply: 1, display: 2, saved: 3, recordingInfo: 4, samples: 5, count: 0x72 } as const;

/** The first byte of a payload to the meter. */
export const COMMAND = {
  setMode: 0x01,
  setRange: 0x02,
  setReference: 0x03,
  setMinMax: 0x04,
  setMonitor: 0x05,
  save: 0x06,
  getSaved: 0x07,
  countSaved: 0x08,
  deleteSaved: 0x09,
  startRecording: 0x0a,
  stopRecording: 0x0b,
  getRecordingInfo: 0x0c,
  getSamples: 0x0d,
  countRecordings: 0x0e,
  deleteRecording: 0x0f,
  pressKey: 0x12,
} as const;

export const SAMPLE_BYTES = 9;
/** Every payload but a chunk of samples is shorter. */
const MAX_SHORT_PAYLOAD_BYTES = 80;

export const uint16 = (value: number): number[] => [value & 0xff, (value >>> 8) & 0xff];
export const uint32 = (value: number): number[] => [...uint16(value), ...uint16(value >>> 16)];

export function float32(value: number): number[] {
  const bytes = Buffer.alloc(4);
  bytes.writeFloatLE(value);
  return [...bytes];
}

export function commandFrame(...payload: number[]): Uint8Array {
  const body = Uint8Array.of(...uint16(payload.length + 2), ...payload);
  return Uint8Array.of(0xab, 0xcd, ...body, ...uint16(sumOf(body)));
}

/** The length must fit the kind, or one damaged length byte would hold up the stream for seconds. */
export const framing: Framing = (bytes, start) => {
  if (bytes[start] !== 0xab) return NOT_A_PACKET;
  if (bytes.length - start < 6) return NEED_MORE;
  const [, magic, low = 0, high = 0, kind, sampleCount = 0] = bytes.subarray(start, start + 6);
  const payloadBytes = low + 256 * high - 2;
  const fits =
    kind === KIND.samples
      ? payloadBytes === 2 + sampleCount * SAMPLE_BYTES
      : payloadBytes >= 3 && payloadBytes <= MAX_SHORT_PAYLOAD_BYTES;
  return magic === 0xcd && fits ? payloadBytes + 6 : NOT_A_PACKET;
};

export interface Message {
  kind: number;
  body: Buffer;
}

export function hasGoodChecksum(frame: Uint8Array): boolean {
  return (sumOf(frame.subarray(2, -2)) & 0xffff) === (frame.at(-2) ?? 0) + 256 * (frame.at(-1) ?? 0);
}

/** The body is a copy, so it outlives the frame. */
export function messageIn(frame: Uint8Array): Message {
  return { kind: frame[4] ?? 0, body: Buffer.from(frame.subarray(5, -2)) };
}
