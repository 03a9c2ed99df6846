// UNI-T UT171A/B/C: each display as a float with its decimals and a unit code.
// Sources: antoinecellerier/dmm-tools docs/research/ut171, from UNI-T's software; ble-multimeter/multimeter
// docs/protocols/ut171.md.
import { fromNumber, withoutValue, type Flag, type Measurement, type Scale } from '@shared/reading';
import { splitUnit } from '@shared/units';
import { readFlags, type FlagBit } from '../flags';
import { payloadOf } from './frame';

const READING = 0x02;
const MODES = { lowImpedance: 0x01, nonContact: 0x1a, squareWave: 0x1d, lowPass: 0x1e, currentLoop: 0x1f };
const LARGEST_SHOWN = 1e6;

/** By their codes, each a symbol and its flags. */
const UNITS = [
  ...['V', 'mV', 'µA', 'mA', 'A'].flatMap((symbol) => [`${symbol} dc`, `${symbol} ac`, `${symbol} ac dc`]),
  ...[
    'Ω',
    'kΩ',
    'MΩ',
    'Hz',
    'kHz',
    'MHz',
    '%',
    'nF',
    'µF',
    'mF',
    '°C',
    '°F',
    'V diode',
    'Ω continuity',
    'nS',
    '',
    'ms',
  ],
].map((text) => text.split(' '));

const FLAG_BITS: readonly FlagBit[] = [
  ['recording', 1, 0x02],
  ['low-battery', 1, 0x04],
  ['relative', 1, 0x10],
  ['hold', 1, 0x80],
  ['auto', 2, 0x01],
  ['high-voltage', 2, 0x02],
];
const STATISTICS: readonly (readonly Flag[])[] = [[], ['average'], ['max'], ['min']];
const PEAKS: readonly (readonly Flag[])[] = [['peak'], ['peak'], ['peak-max'], ['peak-min']];

function numberAt(payload: Buffer, offset: number, scale: Scale): Measurement {
  const shown = payload.readFloatLE(offset);
  return Math.abs(shown) < LARGEST_SHOWN ? fromNumber(shown, scale) : withoutValue('blank', scale);
}

function displayAt(payload: Buffer, offset: number, more: Partial<Scale>): Measurement | undefined {
  const format = payload.readUInt8(offset + 4);
  const [symbol, ...unitFlags] = UNITS[payload.readUInt8(offset + 5)] ?? [];
  const [decimals, state] = [format >> 4, format & 15];
  if (symbol === undefined || decimals > 4) return undefined;
  const flags = [...unitFlags, ...(more.flags ?? []), ...(state === 4 ? ['lead-error'] : [])];
  const scale = { ...splitUnit(symbol), ...more, decimals, flags };
  if (state === 0 && symbol !== '') return numberAt(payload, offset, scale);
  return withoutValue(state === 1 ? 'overload' : state === 2 ? 'negative-overload' : 'blank', scale);
}

function readSquareWave(payload: Buffer): Measurement[] | undefined {
  if (payload.length < 18) return undefined;
  const output = { decimals: 1, flags: ['output'] };
  return [
    numberAt(payload, 5, { ...output, unit: 'Hz' }),
    numberAt(payload, 9, { ...output, unit: '%', channel: 'secondary' }),
  ];
}

function readDisplays(payload: Buffer): Measurement[] | undefined {
  const [, layout = 0, status = 0, mode = 0] = payload;
  if (mode === MODES.nonContact) return [withoutValue('blank', { unit: '' })];
  if (mode === MODES.squareWave) return readSquareWave(payload);
  // A second display, the bar graph and the minutes of a recording follow if their bits are set. The UT181A has the
  // same frame and type, but never the length that these bits call for.
  const length = 11 + (layout & 1 ? 6 : 0) + (layout & 8 ? 4 : 0) + (layout & 2 ? 2 : 0);
  if (payload.length !== length || mode === 0 || mode > MODES.currentLoop) return undefined;

  const flags = [...readFlags(payload, FLAG_BITS), ...((layout & 0x40 ? PEAKS : STATISTICS)[(status >> 5) & 3] ?? [])];
  if (mode === MODES.lowImpedance) flags.push('low-impedance');
  if (mode === MODES.lowPass) flags.push('low-pass');
  const main = displayAt(payload, 5, { flags, quantity: mode === MODES.currentLoop ? 'loop-current' : undefined });
  if (!main) return undefined;
  // UNI-T's software does not log a reading that has this bit.
  if (status & 4) return [withoutValue('blank', main)];
  const second = layout & 1 ? displayAt(payload, 11, {}) : undefined;
  if (!second || second.state === 'blank') return [main];
  // Under REL, the manual has the reference on the second display.
  const isReference = flags.includes('relative') && second.unit === main.unit;
  const channel = isReference ? 'reference' : second.unit === 'Hz' ? 'frequency' : 'secondary';
  return [main, { ...second, channel }];
}

const textPayload = (packet: Uint8Array): string => payloadOf(packet)?.toString('latin1') ?? '';

/** Whether the meter took a command, if the packet is its answer. */
export function verdictIn(packet: Uint8Array): boolean | undefined {
  const text = textPayload(packet);
  return ['\x01OK', '\x01ER', '\x01NO'].includes(text) ? text.endsWith('OK') : undefined;
}

/** The model's text, if the packet is the answer to that question. */
export function nameIn(packet: Uint8Array): string | undefined {
  const text = textPayload(packet);
  return text.startsWith('\x72\x16') ? text.slice(2, 13).split('\0')[0] : undefined;
}

export function decodeUt171(packet: Uint8Array): Measurement[] | undefined {
  const payload = payloadOf(packet);
  if (payload?.[0] === READING) return readDisplays(payload);
  return verdictIn(packet) === undefined && nameIn(packet) === undefined ? undefined : [];
}
