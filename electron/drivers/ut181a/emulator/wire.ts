// The emulator's own encoding, from antage/ut181a Protocol.md, so that it checks the driver's.
import type { ReadingState } from '@shared/reading';

/** One number on the display. */
export interface Shown {
  value: number;
  decimals: number;
  state: ReadingState;
  /** As the meter spells it: `mVDC`, `k~`. */
  unit: string;
}

const STATE_BITS = { ok: 0, overload: 1, 'negative-overload': 2, underload: 3, blank: 3 };

export function integer(value: number, byteCount: number): Buffer {
  const bytes = Buffer.alloc(byteCount);
  bytes.writeUIntLE(value, 0, byteCount);
  return bytes;
}

export function float(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeFloatLE(value);
  return bytes;
}

/** Real meters leave older text behind the NUL. */
export function text(content: string, length: number): Buffer {
  return Buffer.from(`${content}\0`.padEnd(length, 'C+dc'), 'latin1');
}

export function number({ value, decimals, state }: Shown): Buffer {
  return Buffer.concat([float(value), Buffer.of(decimals * 16 + STATE_BITS[state])]);
}

export function numberWithUnit(shown: Shown): Buffer {
  return Buffer.concat([number(shown), text(shown.unit, 8)]);
}

export function time(meterMs: number): Buffer {
  const date = new Date(meterMs);
  const day = date.getUTCFullYear() - 2000 + 64 * (date.getUTCMonth() + 1 + 16 * date.getUTCDate());
  const clock = date.getUTCHours() + 32 * (date.getUTCMinutes() + 64 * date.getUTCSeconds());
  return integer(day + 32_768 * clock, 4);
}

export function frame(kind: number, ...parts: Buffer[]): Buffer {
  const payload = Buffer.concat([Buffer.of(kind), ...parts]);
  const summed = Buffer.concat([integer(payload.length + 2, 2), payload]);
  const sum = summed.reduce((total, byte) => total + byte, 0);
  return Buffer.concat([Buffer.of(0xab, 0xcd), summed, integer(sum % 65_536, 2)]);
}

const LONGEST_COMMAND_BYTES = 24;

/** Finds the payloads of the computer's frames in bytes that are cut anywhere. */
export function commandReader(onCommand: (payload: Buffer) => void): (bytes: Uint8Array) => void {
  let pending = Buffer.alloc(0);
  return (bytes) => {
    pending = Buffer.concat([pending, bytes]);
    while (pending.length >= 7) {
      const length = pending.readUInt16LE(2) + 4;
      const plausible = pending.readUInt16BE(0) === 0xabcd && length >= 7 && length <= LONGEST_COMMAND_BYTES;
      if (plausible && pending.length < length) return;
      const payload = pending.subarray(4, length - 2);
      const good = plausible && frame(payload.readUInt8(0), payload.subarray(1)).equals(pending.subarray(0, length));
      pending = pending.subarray(good ? length : 1);
      if (good) onCommand(payload);
    }
  };
}
