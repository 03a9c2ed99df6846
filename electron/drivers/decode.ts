import type { Measurement } from '@shared/reading';
import type { Protocol } from './driver';
import { PacketFinder } from './framing';

export interface DecodedPacket {
  position: number;
  length: number;
  measurements: readonly Measurement[];
}

/** Every good packet in a finished stretch of a meter's traffic. */
export function decodePackets(protocol: Protocol, bytes: Uint8Array): DecodedPacket[] {
  const decode = protocol.createDecoder();
  const packets: DecodedPacket[] = [];
  const finder = new PacketFinder(protocol.framing, (packet, position) => {
    const measurements = decode(packet);
    if (measurements) packets.push({ position, length: packet.length, measurements });
    return measurements !== undefined;
  });
  finder.push(bytes);
  finder.flush();
  return packets;
}

export function decodeAll(protocol: Protocol, bytes: Uint8Array): Measurement[] {
  return decodePackets(protocol, bytes).flatMap((packet) => packet.measurements);
}
