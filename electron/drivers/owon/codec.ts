// Owon's Bluetooth meters: three little-endian words, for function and scale, status, and sign and count.
// Sources: DeanCording/owonb35 and antoinecellerier/dmm-tools docs/research/owon, checked against the captures in
// sercona/Owon-Multimeters.
import { fromCounts, withoutValue, type Measurement, type Scale } from '@shared/reading';
import type { Prefix } from '@shared/units';
import { readFlags, type FlagBit } from '../flags';

export const PACKET_BYTES = 6;
const MARKER = 0b111100;
const NON_CONTACT = 13;
const [UNDERLOAD, OVERLOAD] = [6, 7];
const NO_READING = 0x6fff;
/** A little above the 22,000 counts of the largest model. */
const MAX_COUNTS = 25_000;

const PREFIXES: readonly (Prefix | undefined)[] = [undefined, 'n', 'µ', 'm', '', 'k', 'M'];

/** By their codes. There is no header or checksum, so a prefix that the function lacks marks a false packet. */
const FUNCTIONS: readonly (Scale & { prefixes?: readonly Prefix[] })[] = [
  { unit: 'V', prefixes: ['m', ''], flags: ['dc'] },
  { unit: 'V', prefixes: ['m', ''], flags: ['ac'] },
  { unit: 'A', prefixes: ['µ', 'm', ''], flags: ['dc'] },
  { unit: 'A', prefixes: ['µ', 'm', ''], flags: ['ac'] },
  { unit: 'Ω', prefixes: ['', 'k', 'M'] },
  { unit: 'F', prefixes: ['n', 'µ', 'm'] },
  { unit: 'Hz', prefixes: ['', 'k', 'M'] },
  { unit: '%' },
  { unit: '°C' },
  { unit: '°F' },
  { unit: 'V', prefixes: ['m', ''], flags: ['diode'] },
  { unit: 'Ω', prefixes: ['', 'k'], flags: ['continuity'] },
  { unit: '', quantity: 'gain' },
  { unit: '' },
];

const FLAG_BITS: readonly FlagBit[] = [
  ['hold', 2, 0x01],
  ['relative', 2, 0x02],
  ['auto', 2, 0x04],
  ['low-battery', 2, 0x08],
  ['min', 2, 0x10],
  ['max', 2, 0x20],
];

export function decodeOwon(packet: Uint8Array): Measurement[] | undefined {
  const words = new DataView(packet.buffer, packet.byteOffset, PACKET_BYTES);
  const [gear, status, reading] = [words.getUint16(0, true), words.getUint16(2, true), words.getUint16(4, true)];
  const [decimals, code] = [gear & 7, (gear >> 6) & 15];
  const chosen = FUNCTIONS[code];
  const prefix = PREFIXES[(gear >> 3) & 7];
  if (gear >> 10 !== MARKER || status >> 14 !== 0 || !chosen || prefix === undefined) return undefined;
  if (chosen.prefixes?.includes(prefix) === false) return undefined;

  const flags = [...(chosen.flags ?? []), ...readFlags(packet, FLAG_BITS)];
  const scale = { ...chosen, prefix: chosen.prefixes ? prefix : '', flags };
  const [negative, counts] = [reading >> 15 === 1, reading & 0x7fff];
  if (decimals === OVERLOAD) return [withoutValue(negative ? 'negative-overload' : 'overload', scale)];
  if (decimals === UNDERLOAD) return [withoutValue('underload', scale)];
  if (counts === NO_READING) return [];
  if (decimals > 4 || counts > MAX_COUNTS) return undefined;
  if (code === NON_CONTACT) return [withoutValue('blank', scale)];
  return [fromCounts(negative ? -counts : counts, { ...scale, decimals })];
}
