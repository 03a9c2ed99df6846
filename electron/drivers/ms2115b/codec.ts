// MASTECH MS2115B: 0x55, function, range, frequency range, two 16-bit values with their low byte first, and flags.
// Source: libsigrok src/dmm/ms2115b.c.
import { fromCounts, type Measurement } from '@shared/reading';
import type { Decoder } from '../driver';
import { NEED_MORE, NOT_A_PACKET, type Framing } from '../framing';
import { fullScales, inRange, type Ranges } from '../full-scales';

const PACKET_BYTES = 9;
const START = 0x55;
/** Overloads are sent as counts a little above full scale. */
const MAX_COUNTS = 9999;

const VOLTS = '600.0mV 6.000V 60.00V 600.0V 1000V';
const anyRange = (fullScale: string): string => Array(8).fill(fullScale).join(' ');
const OHMS = fullScales('600.0Ω 6.000kΩ 60.00kΩ 600.0kΩ 6.000MΩ 60.00MΩ');
const FARADS = fullScales('6.000nF 60.00nF 600.0nF 6.000µF 60.00µF 600.0µF 6.000mF 60.00mF');
const HERTZ = fullScales('60.00Hz 600.0Hz 6.000kHz 60.00kHz 600.0kHz 6.000MHz 60.00MHz');
const CONTINUITY = fullScales(anyRange('1'), ['continuity'], 'continuity');
const [DUTY_CYCLE] = fullScales('100.0%');

/** By the dial, then by the FUNC key. The scale of the 1000 A range is not known. */
const FUNCTIONS: readonly (readonly Ranges[])[] = [
  ...['600.0A', anyRange('60.00A'), VOLTS].map((scales) => [fullScales(scales, ['ac']), fullScales(scales, ['dc'])]),
  [CONTINUITY, fullScales(anyRange('2.500V'), ['diode'])],
  [OHMS, OHMS],
  [FARADS, FARADS],
  [HERTZ, HERTZ],
];

/** With no end mark and no checksum, a packet that seems to start again inside is whole only if another follows. */
export const ms2115bFraming: Framing = (bytes, start) => {
  if (bytes[start] !== START) return NOT_A_PACKET;
  const packet = bytes.subarray(start, start + PACKET_BYTES);
  if (packet.length < PACKET_BYTES) return NEED_MORE;
  const restarts = packet.some(
    (byte, at) => at > 0 && byte === START && (at === 1 || (packet[at + 1] ?? packet[1]) === packet[1]),
  );
  if (!restarts) return PACKET_BYTES;
  const next = bytes[start + PACKET_BYTES];
  return next === undefined ? NEED_MORE : next === START ? PACKET_BYTES : NOT_A_PACKET;
};

function secondDisplay(ranges: Ranges, frequencyRange: number, counts: number): Measurement[] {
  const [range, channel] = ranges === HERTZ ? [DUTY_CYCLE, 'duty-cycle'] : [HERTZ[frequencyRange], 'frequency'];
  const isShown = ranges === HERTZ || ranges[0]?.flags.includes('ac');
  return range && isShown && counts <= MAX_COUNTS ? [inRange(range, { counts }, [], channel)] : [];
}

export function createMs2115bDecoder(): Decoder {
  let isKnownMeter = false;
  return (packet) => {
    const [, mode = 0, rangeCode = 0, frequencyRange = 0] = packet;
    const flagBits = packet[8] ?? 0;
    const view = new DataView(packet.buffer, packet.byteOffset, packet.length);
    const counts = view.getInt16(4, true);
    const ranges = FUNCTIONS[mode & 7]?.[(mode >> 3) & 1];
    const range = ranges?.[ranges === HERTZ ? frequencyRange : rangeCode];
    if (!ranges || !range || Math.max(rangeCode, frequencyRange) > 7 || Math.abs(counts) > MAX_COUNTS) return undefined;
    if (counts < 0 && (mode & 7) > 2) return undefined;
    // The other bits are undocumented. They let noise pass for a packet, and may turn the second display to another use.
    const isPlain = mode < 16 && flagBits < 2;
    isKnownMeter ||= isPlain;
    if (!isKnownMeter) return undefined;

    const flags = flagBits & 1 ? [] : ['auto'];
    const overload = Math.abs(counts) > (range.flags.includes('diode') ? range.fullScaleCounts : 6000);
    // The scale of the continuity test is not known, so it tells only whether there is a reading.
    if (ranges === CONTINUITY) return [fromCounts(overload ? 0 : 1, { ...range, flags: [...range.flags, ...flags] })];
    const main = inRange(range, { counts: Math.abs(counts), negative: counts < 0, overload }, flags);
    return [main, ...(isPlain ? secondDisplay(ranges, frequencyRange, view.getUint16(6, true)) : [])];
  };
}
