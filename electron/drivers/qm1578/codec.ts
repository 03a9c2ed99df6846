// Digitech QM1578: four fixed bytes, function, four digits from the last, decimals, unit, prefix, two of flags, CR.
// Sources: airspayce.com/mikem/QM1578/protocol.txt, as kept in datwiz/ble_multimeter; libsigrok src/dmm/qm1578.c.
import { withoutValue, type Flag, type Measurement } from '@shared/reading';
import { splitUnit, type Prefix } from '@shared/units';
import { fromDisplayText } from '../display-text';
import { readFlags, type FlagBit } from '../flags';

export const PACKET_BYTES = 15;

interface MeterFunction {
  /** By the unit byte. */
  units: Readonly<Record<number, string>>;
  flag?: Flag;
}

const COUNTER = { 0x04: 'Hz', 0x10: '%' };
const AC_AMPS = { units: { 0x02: 'A', ...COUNTER }, flag: 'ac' };
const DC_AMPS = { ...AC_AMPS, flag: 'dc' };

// prettier-ignore
const FUNCTIONS: Readonly<Record<number, MeterFunction>> = {
  0x01: { units: { 0x01: 'V', ...COUNTER }, flag: 'ac' },
  0x02: { units: { 0x01: 'V', ...COUNTER }, flag: 'dc' },
  0x04: { units: { 0x03: 'Ω' } },
  0x05: { units: { 0x05: 'F' } },
  0x06: { units: { 0x08: '°C', 0x09: '°F' } },
  0x07: DC_AMPS, 0x08: DC_AMPS, 0x09: DC_AMPS,
  0x0c: AC_AMPS, 0x0d: AC_AMPS, 0x0e: AC_AMPS,
  0x0f: { units: { 0x07: 'V' }, flag: 'diode' },
  0x10: { units: COUNTER },
  0x20: { units: { 0x06: 'Ω' }, flag: 'continuity' },
};

const PREFIXES: readonly Prefix[] = ['', 'k', 'M', 'n', 'µ', 'm', 'm'];
/** By a digit's value. */
const GLYPHS = '0123456789L ??? ';

// prettier-ignore
const FLAG_BITS: readonly FlagBit[] = [
  ['dc', 13, 0x40], ['ac', 13, 0x80], ['auto', 13, 0x10], ['relative', 13, 0x20], ['hold', 12, 0x40], ['low-impedance', 12, 0x20],
];
/** By bits 3 and 2 of byte 13, without and with its peak bit. */
const STATISTICS = [[], ['max', 'peak-max'], ['min', 'peak-min'], ['average', 'average']];

export function decodeQm1578(packet: Uint8Array): Measurement[] | undefined {
  const [decimals = 0, unitCode = 0, prefixCode = 0, signBits = 0, modeBits = 0, end] = packet.subarray(9);
  const { units, flag } = FUNCTIONS[packet[4] ?? 0] ?? {};
  const unit = units?.[unitCode];
  const prefix = PREFIXES[prefixCode];
  if (end !== 0x0d || decimals > 4 || !unit || splitUnit(prefix + unit).prefix !== prefix) return undefined;
  const statistic = STATISTICS[(modeBits >> 2) & 3]?.[modeBits & 1];
  const flags = [...new Set([flag, ...readFlags(packet, FLAG_BITS), statistic])].filter((each) => each !== undefined);
  const scale = { unit, prefix, flags };

  const digits = Array.from(packet.subarray(5, 9), (digit) => GLYPHS[digit] ?? '?')
    .reverse()
    .join('');
  if (digits.trim() === '') return [withoutValue('blank', scale)];
  const withPoint = digits.includes('L') ? digits : `${digits.slice(0, 4 - decimals)}.${digits.slice(4 - decimals)}`;
  const shown = fromDisplayText((signBits & 0x80 ? '-' : '') + withPoint, scale);
  return shown && [shown];
}
