import { MAIN_CHANNEL, type Reading } from '@shared/reading';

/** All the channels that an instrument showed at one moment. */
export type Packet = [Reading, ...Reading[]];

/** Cuts a batch of the feed back into its packets. */
export function packetsOf(batch: readonly Reading[]): Packet[] {
  const packets: Packet[] = [];
  for (const reading of batch) {
    const open = packets.at(-1);
    const together = open?.[0].instrumentId === reading.instrumentId && open[0].timeMs === reading.timeMs;
    if (together && reading.channel !== MAIN_CHANNEL) open.push(reading);
    else packets.push([reading]);
  }
  return packets;
}
