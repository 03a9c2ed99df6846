// Brymen BM85x: DLE STX, command, length, four bytes of function bits, the value as text, their XOR, DLE ETX.
// Source: libsigrok src/dmm/bm85x.c.
import { fromCounts, withoutValue, type Measurement, type Scale } from '@shared/reading';
import { PREFIX_EXPONENTS, prefixFor } from '@shared/units';
import { xorOf } from '../checksums';
import { readFlags, type FlagBit } from '../flags';
import { NEED_MORE, NOT_A_PACKET, type Framing } from '../framing';
import { textOf } from '../text-lines';

const DLE = 0x10;
const STX = 0x02;
const ETX = 0x03;
const HEAD_BYTES = 4;
const TAIL_BYTES = 3;
const FUNCTION_BYTES = 4;
const MAX_PAYLOAD_BYTES = 15;

export const READING_REQUEST = Uint8Array.of(DLE, STX, 0, 0, 0, 0, DLE, ETX);

/** The first that is set counts. */
// prettier-ignore
const UNIT_BITS: readonly FlagBit[] = [
  ['dBm', 1, 0x20], ['°C', 0, 0x20], ['°F', 0, 0x40], ['F', 0, 0x08], ['%', 1, 0x08], ['Hz', 1, 0x04], ['Ω', 0, 0x80],
  ['A', 1, 0x02], ['V', 0, 0x14],
];
// prettier-ignore
const FLAG_BITS: readonly FlagBit[] = [
  ['dc', 0, 0x02], ['ac', 0, 0x01], ['diode', 0, 0x10], ['continuity', 1, 0x01], ['low-battery', 3, 0x80],
];
const RESERVED_MASKS = [0x00, 0xd0, 0xff, 0x7f];

/** Ranges that the LCD shows with the next smaller prefix: 1000.0 V, 5000.0 µA and 9999 µF. */
const EXPONENTS_WITH_SMALLER_PREFIX: Readonly<Record<string, number>> = { V: 3, A: -3, F: -3 };

export const bm85xFraming: Framing = (bytes, start) => {
  const [first, second = STX, command = 0, length] = bytes.subarray(start, start + HEAD_BYTES);
  // An overload can come as command 1.
  if (first !== DLE || second !== STX || command > 1) return NOT_A_PACKET;
  if (length === undefined) return NEED_MORE;
  return length > FUNCTION_BYTES && length <= MAX_PAYLOAD_BYTES ? HEAD_BYTES + length + TAIL_BYTES : NOT_A_PACKET;
};

/** The text is the LCD's digits with the point after the first, and an exponent that stands for point and prefix. */
function readValue(text: string, scale: Scale): Measurement | undefined {
  const { unit } = scale;
  if (text.includes('OL')) return withoutValue(/- *OL/.test(text) ? 'negative-overload' : 'overload', scale);
  const [, sign, whole, fraction = '', letter, power] = /^([ +-])(\d)\.(\d+) *([CF]?) *E([+-]\d+)$/.exec(text) ?? [];
  if (power === undefined || letter !== (unit.startsWith('°') ? unit.slice(1) : '')) return undefined;
  // The meter takes the m of dBm for milli.
  const exponent = Number(power) + (unit === 'dBm' ? 3 : 0);
  if (Math.abs(exponent) > 9) return undefined;
  const prefix = prefixFor(
    Number(`1e${EXPONENTS_WITH_SMALLER_PREFIX[unit] === exponent ? exponent - 1 : exponent}`),
    unit,
  );
  const decimals = fraction.length - exponent + PREFIX_EXPONENTS[prefix];
  const counts = Number(`${sign}${whole}${fraction}`) * 10 ** Math.max(0, -decimals);
  return fromCounts(counts, { ...scale, prefix, decimals: Math.max(0, decimals) });
}

/** On entering dBm, the display shows the reference impedance in whole ohms, whatever point and exponent say. */
function readReference(text: string, scale: Scale): Measurement | undefined {
  const [, ohms] = /^ 0\. *(\d+) E/.exec(text) ?? [];
  return ohms === undefined ? undefined : fromCounts(Number(ohms), scale);
}

export function decodeBm85x(packet: Uint8Array): Measurement[] | undefined {
  const payload = packet.subarray(HEAD_BYTES, -TAIL_BYTES);
  const checksum = xorOf(payload);
  if (packet.at(-3) !== checksum || packet.at(-2) !== DLE || packet.at(-1) !== ETX) return undefined;
  const units = readFlags(payload, UNIT_BITS);
  const [unit] = units;
  if (!unit || RESERVED_MASKS.some((mask, index) => (payload[index] ?? 0) & mask)) return [];
  const flags = readFlags(payload, FLAG_BITS);
  // The meter leaves its diode bit clear, but no other function has volts that are neither AC nor DC.
  if (unit === 'V' && !flags.some((flag) => ['ac', 'dc', 'diode'].includes(flag))) flags.push('diode');
  const text = textOf(payload.subarray(FUNCTION_BYTES));
  const shown =
    unit === 'dBm' && units.includes('Ω')
      ? readReference(text, { unit: 'Ω', flags: [...flags, 'dbm-reference'] })
      : readValue(text, { unit, flags });
  return shown ? [shown] : [];
}
