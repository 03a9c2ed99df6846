// What every LCR driver reports, and what the LCR card relies on.
import type { ChannelDeclaration } from '../instrument';
import { fromCounts, MAIN_CHANNEL, type Measurement } from '../reading';

export const SECONDARY_CHANNEL = 'secondary';
export const TEST_FREQUENCY_CHANNEL = 'test-frequency';

/** In the order of a packet. `secondary` is absent while that display is dark. */
export const LCR_CHANNELS: readonly ChannelDeclaration[] = [
  { name: MAIN_CHANNEL, label: 'Primary' },
  { name: SECONDARY_CHANNEL, label: 'Secondary' },
  { name: TEST_FREQUENCY_CHANNEL, label: 'Test frequency' },
];

/** The quantities of `secondary` that its unit does not tell. */
export const DISSIPATION = 'dissipation-factor';
export const QUALITY = 'quality-factor';
export const DEVIATION = 'deviation';

/** A measurement with direct current has 0 Hz. */
export function testFrequency(hertz: number): Measurement {
  const scale = { channel: TEST_FREQUENCY_CHANNEL, unit: 'Hz' };
  return hertz < 1000 ? fromCounts(hertz, scale) : fromCounts(hertz / 1000, { ...scale, prefix: 'k' });
}
