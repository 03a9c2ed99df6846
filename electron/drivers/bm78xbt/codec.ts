// Brymen BM787BT and BM788BT: an information packet, a reading packet and three empty blocks for each update.
// Source: Brymen's "BM78xBT Wireless Data Communication Protocol" r4, as described in antoinecellerier/dmm-tools
// docs/research/bm78xbt.
import { fromCounts, withoutValue, type Flag, type Measurement } from '@shared/reading';
import type { Prefix } from '@shared/units';
import type { Decoder } from '../driver';
import { readFlags, type FlagBit } from '../flags';
import { isIntact, PACKET_BYTES, TYPES } from './frame';

const CURRENT_LOOP = 0x4f;
// prettier-ignore
const UNITS: Readonly<Record<number, string>> = {
  0x02: 'V', 0x03: 'A', 0x04: 'Ω', 0x05: 'S', 0x06: 'F', 0x08: 'Hz', 0x0a: '%', 0x14: '°C', 0x15: '°F',
  [CURRENT_LOOP]: '%',
};
const PREFIXES: readonly Prefix[] = ['n', 'µ', 'm', '', 'k', 'M', 'G'];

const COUPLINGS = [['ac'], ['dc'], ['ac', 'dc']];
/** The flags of each main function, by its sub-function. */
const FUNCTION_FLAGS: Readonly<Record<number, readonly (readonly Flag[])[]>> = {
  0x02: COUPLINGS.slice(0, 2).map((coupling) => [...coupling, 'low-impedance']),
  0x03: COUPLINGS,
  0x04: COUPLINGS,
  0x05: COUPLINGS,
  0x06: COUPLINGS,
  0x07: COUPLINGS,
  0x0c: [[], ['t2'], ['t1-t2']],
  0x0f: [['continuity']],
  0x10: [['diode']],
  0x17: [['low-pass'], ['ac', 'low-pass']],
};

const FLAG_BITS: readonly FlagBit[] = [
  ['relative', 14, 0x40],
  ['hold', 14, 0x28],
  ['auto', 14, 0x10],
];
const STATISTIC_BITS: readonly FlagBit[] = [
  ['max', 15, 0x08],
  ['min', 15, 0x04],
  ['average', 15, 0x02],
];
const WRONG_JACK = 2;

function readDisplay(packet: Buffer, batteryLow: boolean): Measurement | undefined {
  const [modes = 0, state = 0, , , main = 0, , sub = 0] = packet.subarray(14);
  const [wholeDigits = 0, , unitCode = 0, digits = 0] = packet.subarray(24);
  const counts = packet.readIntLE(21, 3);
  const [unit, prefix] = [UNITS[unitCode], PREFIXES[packet.readInt8(25) / 3 + 3]];
  const showsText = (modes & 4) !== 0;

  const flags = [...(FUNCTION_FLAGS[main]?.[sub] ?? []), ...readFlags(packet, FLAG_BITS)];
  // MAX, MIN and AVG are all lit while the meter gathers them and shows the present reading.
  const [statistic, ...others] = readFlags(packet, STATISTIC_BITS);
  if (statistic && others.length === 0) flags.push(modes & 0x80 ? `peak-${statistic}` : statistic);
  if (batteryLow) flags.push('low-battery');
  if (showsText && counts === WRONG_JACK) flags.push('lead-error');
  if (unit === undefined || prefix === undefined) return withoutValue('blank', { unit: '', flags });

  const scale = { unit, prefix, flags, quantity: unitCode === CURRENT_LOOP ? 'loop-current' : undefined };
  // The document gives the sign both to the count and to a flag.
  const negative = (state & 0x40) !== 0;
  if (state & 0x20 || (showsText && counts === 0)) {
    return withoutValue(negative ? 'negative-overload' : 'overload', scale);
  }
  if (showsText) return withoutValue('blank', scale);
  if (digits > 6 || wholeDigits > digits) return undefined;
  const decimals = wholeDigits === 0 ? 0 : digits - wholeDigits;
  return fromCounts(negative ? -Math.abs(counts) : counts, { ...scale, decimals });
}

export function createBm78xDecoder(): Decoder {
  let batteryLow = false;
  let emptyBlocksDue = 0;
  return (packet) => {
    if (packet[0] === 0) return emptyBlocksDue-- > 0 ? [] : undefined;
    const type = packet[3];
    if (!isIntact(packet) || (packet.length === PACKET_BYTES) === (type === TYPES.information)) return undefined;
    if (type === TYPES.information) batteryLow = packet[12] === 2;
    if (type === TYPES.information || type === TYPES.response) return [];
    const shown = type === TYPES.reading ? readDisplay(Buffer.from(packet), batteryLow) : undefined;
    emptyBlocksDue = 3;
    return shown && [shown];
  };
}
