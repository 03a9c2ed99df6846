// What the 18x and 28x share: each command is answered with a digit, 0 for success, and then perhaps a line of text.
// Source: Fluke 289/287 Remote Interface Specification (2007); libsigrok src/hardware/fluke-dmm.
import type { Measurement } from '@shared/reading';
import type { Decoder } from '../driver';
import { textOf } from '../text-lines';

export interface Identity {
  model: string;
  serialNumber: string;
}

/** Whether the meter took a command, if the packet is its answer. */
export function verdictIn(packet: Uint8Array): boolean | undefined {
  return /^[0125]\r$/.test(textOf(packet)) ? packet[0] === 0x30 : undefined;
}

export function identityIn(packet: Uint8Array): Identity | undefined {
  const [, model, serialNumber] = /^FLUKE ([12]8[79]), ?V[\d.]+, ?(\w+)\r$/.exec(textOf(packet)) ?? [];
  return model && serialNumber ? { model, serialNumber } : undefined;
}

/** A line counts only right after its 0. Otherwise the tail of a cut `-12.3E0,…` would pass for another number. */
export function createReplyDecoder(series: '18' | '28', read: (line: string) => Measurement[] | undefined): Decoder {
  let acknowledged = false;
  return (packet) => {
    const whole = acknowledged && packet.at(-1) === 0x0d;
    const verdict = verdictIn(packet);
    acknowledged = verdict === true;
    if (verdict !== undefined) return [];
    if (!whole) return undefined;
    return identityIn(packet)?.model.startsWith(series) ? [] : read(textOf(packet.subarray(0, -1)));
  };
}
