// EEVblog 121GW: 0xF2, serial number (4), main display (4), second display (4), bar graph (2), icons (3), and an XOR.
// Sources: libsigrok src/dmm/eev121gw.c; antoinecellerier/dmm-tools docs/research/121gw, which reports the maker's
// sheet, apps and firmware. Where they differ (the top capacitance range, amps in the second display), this follows those.
import { fromCounts, withoutValue, type Flag, type Measurement, type Scale } from '@shared/reading';
import { xorOf } from '../checksums';
import { readFlags, type FlagBit } from '../flags';
import { NOT_A_PACKET, type Framing } from '../framing';
import { fullScales, inRange, type Range, type Ranges } from '../full-scales';

const START = 0xf2;
const BODY_BYTES = 18;

/** Bluetooth delivers the start byte apart from the rest, and some logs lack it. Then the year, in BCD, comes first. */
export const eev121gwFraming: Framing = (bytes, start) => {
  const first = bytes[start] ?? 0;
  if (first === START) return BODY_BYTES + 1;
  return first >= 0x16 && first <= 0x39 && (first & 15) <= 9 ? BODY_BYTES : NOT_A_PACKET;
};

const VOLTS = '5.0000V 50.000V 500.00V 600.0V';
const MILLIVOLTS = '50.000mV 500.00mV';
const CURRENTS = ['50.000µA 500.00µA', '5.0000mA 50.000mA', '500.00mA 5.0000A 10.000A'];
const POWERS = [
  '250.00µVA 2500.0µVA 2500.0µVA 25000µVA',
  '25.000mVA 250.00mVA 250.00mVA 2500.0mVA',
  '2500.0mVA 25000mVA 50.000VA 500.00VA',
];
const ac = (scales: string): Ranges => fullScales(scales, ['ac']);
const dc = (scales: string): Ranges => fullScales(scales, ['dc']);
const CELSIUS = fullScales('1350.0°C');
const FAHRENHEIT = fullScales('2462.0°F');

/** By the mode, from 0. */
const MODES: readonly Ranges[] = [
  fullScales('600.0V', ['low-impedance']),
  ...[VOLTS, MILLIVOLTS].flatMap((scales) => [dc(scales), ac(scales)]),
  CELSIUS,
  fullScales('99.999Hz 999.99Hz 9.9999kHz 99.999kHz 999.99kHz'),
  fullScales('9.9999ms 99.999ms 999.99ms', [], 'pulse-width'),
  fullScales('100.0%'),
  fullScales('50.000Ω 500.00Ω 5.0000kΩ 50.000kΩ 500.00kΩ 5.0000MΩ 50.000MΩ'),
  fullScales('500.00Ω', ['continuity']),
  fullScales('3.0000V 15.000V', ['diode']),
  fullScales('10.00nF 100.0nF 1.000µF 10.00µF 100.0µF 9999µF'),
  ...POWERS.map(ac),
  ...CURRENTS.flatMap((scales) => [ac(scales), dc(scales)]),
  ...POWERS.map(dc),
];

/** Places in the packet after its start byte. */
const AT = { mode: 4, range: 5, counts: 6, subMode: 8, subRange: 9, subCounts: 10, barStatus: 12, bar: 13, icons: 14 };
const RESERVED_BITS: readonly FlagBit[] = [
  ['mode', AT.mode, 0x20],
  ['sub-range', AT.subRange, 0x08],
  ['bar-status', AT.barStatus, 0xe0],
  ['bar', AT.bar, 0xc0],
  ['icons', AT.icons + 2, 0x80],
];

// prettier-ignore
const ICONS: readonly FlagBit[] = [
  ['dc', 0, 0x08], ['ac', 0, 0x10], ['auto', 0, 0x04], ['low-battery', 0, 0x01], ['low-pass', 0, 0x40],
  ['relative', 1, 0x10], ['high-voltage', 1, 0x20], ['hold', 2, 0x0c],
];
const STATISTICS: readonly Flag[][] = [[], ['max'], ['min'], ['average'], ['recording']];
const PEAKS: readonly Flag[][] = [[], ['peak-max'], ['peak-min']];
const BAR_SEGMENTS = 25;

const SUB_FAHRENHEIT = [105, 106];

/** The second display's measurements, by its mode. Its other modes are settings, or lack a confirmed unit. */
const SUB_MODES: readonly (readonly [readonly number[], Scale])[] = [
  [[1], { channel: 'voltage', unit: 'V', flags: ['dc'] }],
  [[2], { channel: 'voltage', unit: 'V', flags: ['ac'] }],
  [[6], { channel: 'frequency', unit: 'Hz' }],
  [[11], { channel: 'secondary', unit: 'V', flags: ['diode'] }],
  [[16, 18, 20], { channel: 'current', unit: 'A', flags: ['ac'] }],
  [[17, 19, 21], { channel: 'current', unit: 'A', flags: ['dc'] }],
  [[100, 101], { channel: 'temperature', unit: '°C' }],
  [SUB_FAHRENHEIT, { channel: 'temperature', unit: '°F' }],
  [[110], { channel: 'battery', unit: 'V' }],
  [[180], { channel: 'secondary', unit: 'dBm' }],
];

function secondDisplay(body: Buffer, mainRange: Range): Measurement[] {
  const mode = body.readUInt8(AT.subMode);
  const status = body.readUInt8(AT.subRange);
  const [, base] = SUB_MODES.find(([modes]) => modes.includes(mode)) ?? [];
  if (!base) return [];
  // A current is in milliamps, except on the 10 A range, where the power beside it is in whole VA.
  const isMilli = base.unit === 'A' && (mode < 20 || mainRange.prefix !== '');
  const isKilo = base.unit === 'Hz' && status & 0x20;
  const scale: Scale = { ...base, decimals: status & 7, prefix: isMilli ? 'm' : isKilo ? 'k' : '' };
  const sign = status & 0x40 ? -1 : 1;
  if (status & 0x80) return [withoutValue(sign < 0 ? 'negative-overload' : 'overload', scale)];
  return [fromCounts(sign * body.readUInt16BE(AT.subCounts), scale)];
}

export function decodeEev121gw(packet: Uint8Array): Measurement[] | undefined {
  const body = Buffer.from(packet.subarray(-BODY_BYTES));
  if (xorOf(body) !== START || readFlags(body, RESERVED_BITS).length > 0) return undefined;
  // Half a packet and the start of the next can pass the XOR, because the serial number cancels itself.
  if (body.includes(Buffer.of(START, ...body.subarray(0, 2)))) return undefined;
  const mode = body.readUInt8(AT.mode);
  const status = body.readUInt8(AT.range);
  const icons = body.subarray(AT.icons);
  // Early firmware does not mark the scale, but then the meter's own temperature beside it does.
  const isFahrenheit = status & 0x10 || (!(status & 0x20) && SUB_FAHRENHEIT.includes(body.readUInt8(AT.subMode)));
  const ranges = MODES[mode & 0x1f];
  const range = (ranges === CELSIUS && isFahrenheit ? FAHRENHEIT : ranges)?.[status & 15];
  if (!range) return undefined;

  const statistics = (icons.readUInt8(0) & 0x20 ? PEAKS : STATISTICS)[icons.readUInt8(1) & 7] ?? [];
  const counts = (mode >> 6) * 0x10000 + body.readUInt16BE(AT.counts);
  const digits = { counts, negative: (status & 0x40) !== 0, overload: status >= 0x80 };
  const main = inRange(range, digits, [...readFlags(icons, ICONS), ...statistics]);
  const hasBar = !(body.readUInt8(AT.barStatus) & 0x10);
  if (hasBar) main.bar = Math.min(1, (body.readUInt8(AT.bar) & 0x1f) / BAR_SEGMENTS);
  return [main, ...secondDisplay(body, range)];
}
