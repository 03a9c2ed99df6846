// Cyrustek ES51919. Layout: libsigrok src/lcr/es51919.c, and sigrok.org/wiki/Multimeter_ICs/Cyrustek_ES51919.
// Checked against the UT612 traffic in optisimon/UT612-linux-software.
//
// 00 0D, modes, frequency, tolerance, two displays of five bytes, CR LF.
// A display is: quantity, signed counts (high byte first), unit and decimals, status.
import { DEVIATION, DISSIPATION, QUALITY, SECONDARY_CHANNEL, testFrequency } from '@shared/lcr/channels';
import { fromCounts, withoutValue, type Flag, type Measurement, type Scale } from '@shared/reading';
import { splitUnit, type Prefix } from '@shared/units';
import { readFlags, type FlagBit } from '../flags';

export const PACKET_BYTES = 17;

const MODES = 2;
const MODE_FLAGS: readonly FlagBit[] = [
  ['hold', MODES, 0x01],
  ['reference', MODES, 0x02],
  ['calibration', MODES, 0x08],
  ['sorting', MODES, 0x10],
  ['auto-lcr', MODES, 0x20],
  ['auto-model', MODES, 0x40],
];
const RELATIVE = 0x04;
const PARALLEL = 0x80;

const FREQUENCIES_HZ = [100, 120, 1000, 10_000, 100_000, 0];
// prettier-ignore
const TOLERANCES: Readonly<Record<number, string>> = {
  3: '0.25', 4: '0.5', 5: '1', 6: '2', 7: '5', 8: '10', 9: '20', 10: '80/20',
};
const SYMBOLS = ['', 'Ω', 'kΩ', 'MΩ', undefined, 'µH', 'mH', 'H', 'kH', 'pF', 'nF', 'µF', 'mF', '%', '°'];

/** By quantity code. */
const PRIMARY_UNITS = ['', 'H', 'F', 'Ω', 'Ω'];
const DC_RESISTANCE = 4;
const SECONDARY_SCALES: readonly (Scale | undefined)[] = [
  undefined,
  { unit: '', quantity: DISSIPATION },
  { unit: '', quantity: QUALITY },
  { unit: 'Ω' },
  { unit: '°' },
];

// prettier-ignore
const STATUSES = {
  0: 'number', 1: 'dark', 2: 'dashes', 3: 'overload', 7: 'pass', 8: 'fail', 9: 'open', 10: 'short',
} as const;
type Status = (typeof STATUSES)[keyof typeof STATUSES];
const WORDS: readonly Status[] = ['pass', 'fail', 'open', 'short'];
const OVERLOAD_COUNTS = 20_000;

interface Field {
  quantityCode: number;
  counts: number;
  decimals: number;
  prefix: Prefix;
  unit: string;
  status: Status;
}

function readField(packet: DataView, start: number): Field | undefined {
  const quantityCode = packet.getUint8(start);
  const counts = packet.getInt16(start + 1);
  const format = packet.getUint8(start + 3);
  const symbol = SYMBOLS[format >> 3];
  const status: Status | undefined = STATUSES[(packet.getUint8(start + 4) & 0x0f) as keyof typeof STATUSES];
  if (quantityCode > 4 || symbol === undefined || !status) return undefined;
  if (status === 'number' && Math.abs(counts) > OVERLOAD_COUNTS) return undefined;
  const isOverload = status === 'number' && counts === OVERLOAD_COUNTS;
  return { quantityCode, counts, decimals: format & 7, ...splitUnit(symbol), status: isOverload ? 'overload' : status };
}

/** Undefined for a number whose unit does not suit its quantity. Dashes come without a unit. */
function show({ status, counts, decimals, prefix, unit }: Field, scale: Scale): Measurement | undefined {
  const ranged = unit === scale.unit ? { ...scale, prefix, decimals } : undefined;
  if (status === 'number') return ranged && fromCounts(counts, ranged);
  return withoutValue(status === 'overload' ? 'overload' : 'blank', ranged ?? scale);
}

/** What the small display holds when it is not D, Q, a resistance or θ: REL's percentage, or the sorted part. */
function borrowedScale({ unit }: Field, isRelative: boolean, isSorted: boolean): Scale | undefined {
  if (isRelative && unit === '%') return { unit, quantity: DEVIATION };
  return isSorted && ['H', 'F', 'Ω'].includes(unit) ? { unit } : undefined;
}

export function decodeEs51919(packet: Uint8Array): Measurement[] | undefined {
  const view = new DataView(packet.buffer, packet.byteOffset, packet.length);
  if (view.getUint16(0) !== 0x000d || view.getUint16(15) !== 0x0d0a) return undefined;
  const hertz = FREQUENCIES_HZ[view.getUint8(3) >> 5];
  const [large, small] = [readField(view, 5), readField(view, 10)];
  if (hertz === undefined || !large || !small) return undefined;

  const modes = view.getUint8(MODES);
  const model = large.quantityCode === DC_RESISTANCE ? 'dc' : modes & PARALLEL ? 'parallel' : 'series';
  const flags: Flag[] = [model, ...readFlags(packet, MODE_FLAGS)];
  const tolerance = flags.includes('sorting') && TOLERANCES[view.getUint8(4)];
  if (tolerance) flags.push(`tolerance-${tolerance}%`);
  if (WORDS.includes(large.status)) flags.push(large.status);

  // The numbers of calibration and of setting up a sort are no measurements.
  const isSorted = flags.includes('sorting') && (large.status === 'pass' || large.status === 'fail');
  const isSettingUp = flags.includes('calibration') || (flags.includes('sorting') && !isSorted);
  const unit = PRIMARY_UNITS[large.quantityCode] ?? '';
  if (!isSettingUp && large.status === 'number' && unit === '') return undefined;
  const main = show(isSettingUp ? { ...large, status: 'dashes' } : large, { unit, flags });
  if (!main) return undefined;

  const isRelative = (modes & RELATIVE) !== 0;
  const scale = borrowedScale(small, isRelative, isSorted) ?? SECONDARY_SCALES[small.quantityCode];
  if (!scale || isSettingUp || small.status === 'dark') return [main, testFrequency(hertz)];
  const smallFlags = [model, ...flags.filter((flag) => flag === 'hold' || flag === 'sorting')];
  if (isRelative) smallFlags.push('relative');
  const secondary = show(small, { ...scale, channel: SECONDARY_CHANNEL, flags: smallFlags });
  return secondary && [main, secondary, testFrequency(hertz)];
}
