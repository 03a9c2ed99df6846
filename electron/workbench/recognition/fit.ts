import { decodePackets, type DecodedPacket } from '../../drivers/decode';
import type { Driver, Protocol } from '../../drivers/driver';
import { parseSerialcomm } from '../../transports/line-settings';

/** Some protocols have no checksum, so one short packet can be chance. This many bytes of them cannot. */
const CONVINCING_BYTES = 24;
const MOST_DROPPED = 0.4;
/** A protocol that explains clearly less of the traffic than another is not the one. */
const RUNNER_UP = 0.8;

export interface Fit {
  protocol: Protocol;
  /** The models of the protocol that could be on this line. */
  drivers: Driver[];
  packets: DecodedPacket[];
  goodBytes: number;
  /** The model's id, if the meter said what it is. */
  named?: string;
  convincing: boolean;
}

/** Recognition listens at 8 data bits, where a 7-bit meter's parity or stop bit shows as the eighth. */
export function asHeardBy({ serialcomm }: Driver, bytes: Uint8Array): Uint8Array {
  return parseSerialcomm(serialcomm).dataBits === 7 ? bytes.map((byte) => byte & 0x7f) : bytes;
}

function fitOf(protocol: Protocol, drivers: Driver[], bytes: Uint8Array): Fit {
  const packets = decodePackets(protocol, bytes);
  const total = (list: DecodedPacket[]): number => list.reduce((sum, { length }) => sum + length, 0);
  const readings = packets.filter(({ measurements }) => measurements.length > 0);
  const named = packets
    .map(({ position, length }) => protocol.modelOf?.(bytes.subarray(position, position + length)))
    .find(Boolean);
  const goodBytes = total(packets);
  // The sample may begin and end inside a packet.
  const cutBytes = 2 * Math.max(0, ...packets.map(({ length }) => length));
  const isClean = bytes.length - goodBytes - cutBytes <= MOST_DROPPED * bytes.length;
  const convincing = isClean && (named !== undefined || (readings.length >= 2 && total(readings) >= CONVINCING_BYTES));
  return { protocol, drivers, packets, goodBytes, named, convincing };
}

/** Every protocol of `pool` that finds a packet in `bytes`. */
export function fitsOf(pool: readonly Driver[], bytes: Uint8Array): Fit[] {
  const groups = new Map<Protocol, [Driver, ...Driver[]]>();
  for (const driver of pool) groups.set(driver.protocol, [...(groups.get(driver.protocol) ?? []), driver] as [Driver]);
  return [...groups]
    .map(([protocol, drivers]) => fitOf(protocol, drivers, asHeardBy(drivers[0], bytes)))
    .filter(({ packets }) => packets.length > 0);
}

/** A rival counts even before it convinces: one long packet of it may be several short ones of the leader. */
export function bestFits(fits: readonly Fit[]): Fit[] {
  const most = Math.max(0, ...fits.map(({ convincing, goodBytes }) => (convincing ? goodBytes : 0)));
  const isRival = ({ convincing, packets }: Fit): boolean =>
    convincing || packets.some(({ measurements }) => measurements.length > 0);
  return most > 0 ? fits.filter((fit) => fit.goodBytes >= RUNNER_UP * most && isRival(fit)) : [];
}
