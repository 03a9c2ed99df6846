// Values, units and times: antage/ut181a Protocol.md. Blank values and the units that real meters send:
// antoinecellerier/dmm-tools docs/research/ut181.
import { fromNumber, withoutValue, type Flag, type Measurement, type Scale } from '@shared/reading';
import { splitUnit } from '@shared/units';

export const VALUE_BYTES = 5;
export const UNIT_BYTES = 8;

const UNIT = /^(?:(m?V|[um]?A)(DC|AC|ac\+dc)|(V|[kM]?~|nS|[num]F|[kM]?Hz|%|ms|dB[Vm]|°[CF]))$/;
const COUPLINGS: Readonly<Record<string, Flag[]>> = { DC: ['dc'], AC: ['ac'], 'ac+dc': ['ac', 'dc'] };
const STATES = [undefined, 'overload', 'negative-overload', 'blank'] as const;
/** Far more than the display holds. Slots that are not filled yet can carry stale bytes. */
const MAX_COUNTS = 1e8;

export type UnitScale = Required<Pick<Scale, 'unit' | 'prefix' | 'flags'>>;

/** What follows the NUL is left over from earlier texts. */
export function readText(bytes: Buffer, at: number, length: number): string {
  return bytes.toString('latin1', at, at + length).split('\0')[0] ?? '';
}

export function readUnit(bytes: Buffer, at: number): UnitScale | undefined {
  const [, coupled, coupling = '', plain] = UNIT.exec(readText(bytes, at, UNIT_BYTES)) ?? [];
  const symbol = (coupled ?? plain)?.replace('u', 'µ').replace('~', 'Ω');
  return symbol ? { ...splitUnit(symbol), flags: COUPLINGS[coupling] ?? [] } : undefined;
}

export function fromFloat(shown: number, scale: Scale): Measurement {
  const fits = Math.abs(shown) * 10 ** (scale.decimals ?? 0) < MAX_COUNTS;
  return fits ? fromNumber(shown, scale) : withoutValue('blank', scale);
}

/** A float and its precision byte. An overload still carries a number, which is no measurement. */
export function readValue(bytes: Buffer, at: number, scale: Scale): Measurement {
  const precision = bytes.readUInt8(at + 4);
  const state = STATES[precision & 3];
  const withDecimals = { ...scale, decimals: precision >> 4 };
  return state ? withoutValue(state, withDecimals) : fromFloat(bytes.readFloatLE(at), withDecimals);
}

/** The meter's clock as if it were UTC, or undefined for a date that does not exist. */
export function readTime(bytes: Buffer, at: number): number | undefined {
  const packed = bytes.readUInt32LE(at);
  const bits = (first: number, count: number): number => (packed >>> first) & ((1 << count) - 1);
  const [month, day, hour, minute, second] = [bits(6, 4) - 1, bits(10, 5), bits(15, 5), bits(20, 6), bits(26, 6)];
  const time = new Date(Date.UTC(2000 + bits(0, 6), month, day, hour, minute, second));
  const exists = time.getUTCMonth() === month && time.getUTCDate() === day && minute < 60 && second < 60;
  return exists ? time.getTime() : undefined;
}
