import type { Flag } from '@shared/reading';

/** A flag, with the byte and the bit mask that carry it. */
export type FlagBit = readonly [flag: Flag, byte: number, mask: number];

export function readFlags(packet: Uint8Array, bits: readonly FlagBit[]): Flag[] {
  const flags: Flag[] = [];
  for (const bit of bits) if ((packet[bit[1]] ?? 0) & bit[2]) flags.push(bit[0]);
  return flags;
}
