// UNI-T UT8802E bench meter: AC, the dial's position, five BCD digits, the point, a status byte and a 7-bit sum.
// Sources: libsigrok pull request 220 for the layout; antoinecellerier/dmm-tools docs/research/uci-bench-family and
// qtdmm/QtDMM's UT8802 decoder for positions and status bits, which they take from UNI-T's manual and SDK.
import { fromDigits, withoutValue, type Flag, type Measurement } from '@shared/reading';
import { splitUnit } from '@shared/units';
import { sumOf } from '../checksums';
import { readFlags, type FlagBit } from '../flags';

export const PACKET_BYTES = 8;
export const HEADER = 0xac;
const TRANSISTOR_GAIN = 0x25;
const [OVERLOAD, OVER_RANGE] = [0x40, 0x20];

const POSITIONS: readonly (readonly [codes: readonly number[], symbol: string, ...flags: Flag[]])[] = [
  [[0x01], 'mV', 'dc'],
  [[0x03, 0x04, 0x05, 0x06], 'V', 'dc'],
  [[0x09, 0x0a, 0x0b, 0x0c], 'V', 'ac'],
  [[0x0d], 'µA', 'dc'],
  [[0x0e, 0x11, 0x12], 'mA', 'dc'],
  [[0x10, 0x13, 0x14], 'mA', 'ac'],
  [[0x16], 'A', 'dc'],
  [[0x18], 'A', 'ac'],
  [[0x19], 'Ω'],
  [[0x1a, 0x1b, 0x1c], 'kΩ'],
  [[0x1d, 0x1f], 'MΩ'],
  [[0x22], '%'],
  [[0x23], 'V', 'diode'],
  [[0x24], 'Ω', 'continuity'],
  [[TRANSISTOR_GAIN], ''],
  [[0x27], 'nF'],
  [[0x28], 'µF'],
  [[0x29], 'mF'],
  [[0x2a], 'V', 'thyristor'],
  [[0x2b], 'Hz'],
  [[0x2c], 'kHz'],
  [[0x2d], 'MHz'],
];

const FLAG_BITS: readonly FlagBit[] = [
  ['min', 6, 0x01],
  ['max', 6, 0x02],
  ['relative', 6, 0x08],
  ['hold', 6, 0x10],
];

export function decodeUt8802(packet: Uint8Array): Measurement[] | undefined {
  const [, code = 0, low = 0, middle = 0, high = 0, point = 0, status = 0, check = 0] = packet;
  const position = POSITIONS.find(([codes]) => codes.includes(code));
  const sum = sumOf(packet.subarray(0, 7));
  const decimals = point & 15;
  if (!position || (sum & 0x7f) !== (check & 0x7f) || decimals > 4 || point > 0x3f) return undefined;

  const [, symbol, ...ownFlags] = position;
  const flags = [...ownFlags, ...readFlags(packet, FLAG_BITS), ...(status & 4 ? [] : ['auto'])];
  const scale = { ...splitUnit(symbol), flags, quantity: code === TRANSISTOR_GAIN ? 'gain' : undefined };
  const sign = status & 0x80 ? '-' : '';
  // The bit above the sum reports an error. Under overload, the digits go on changing and mean nothing.
  if (check & 0x80) return [withoutValue('blank', scale)];
  // UNI-T's SDK reads the digit A as 0, and C as the L of OL.
  const digits = (((high & 15) << 16) | (middle << 8) | low).toString(16).padStart(5, '0').replaceAll('a', '0');
  if (status & (OVERLOAD | OVER_RANGE) || digits.includes('c')) {
    return [withoutValue(sign ? 'negative-overload' : 'overload', scale)];
  }
  const shown = fromDigits(`${sign}${digits.slice(0, 5 - decimals)}.${digits.slice(5 - decimals)}`, scale);
  return shown && [shown];
}
