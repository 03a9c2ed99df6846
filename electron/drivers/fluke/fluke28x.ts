// Fluke 287 and 289: QM gives the main display, and QDDA all of them with the meter's modes.
// Sources: Fluke 289/287 Remote Interface Specification (2007); the replies in steadysense/fluke_28x_multimeter.
import {
  fromDigits,
  fromNumber,
  withoutValue,
  type Flag,
  type Measurement,
  type ReadingState,
  type Scale,
} from '@shared/reading';
import { PREFIX_EXPONENTS, scaleCounts, type Prefix } from '@shared/units';

/** The unit, and its flags. */
// prettier-ignore
const UNITS = new Map<string, readonly [string, ...Flag[]]>(Object.entries({
  VDC: ['V', 'dc'], VAC: ['V', 'ac'], VAC_PLUS_DC: ['V', 'ac', 'dc'], V: ['V'],
  ADC: ['A', 'dc'], AAC: ['A', 'ac'], AAC_PLUS_DC: ['A', 'ac', 'dc'], A: ['A'],
  OHM: ['Ω'], SIE: ['S'], Hz: ['Hz'], S: ['s'], F: ['F'], CEL: ['°C'], FAR: ['°F'], PCT: ['%'],
  dBm: ['dBm'], dBV: ['dBV'], dB: ['dB'], CREST_FACTOR: [''], NONE: [''],
} as const));

/** BLANK, INVALID, DISCHARGE, OPEN_TC and any other word have no number. Undefined for NORMAL, or for no word. */
function stateWithoutValue(name: string): Exclude<ReadingState, 'ok'> | undefined {
  if (name === 'NORMAL' || !/^[A-Z_]+$/.test(name)) return undefined;
  return name === 'OL' ? 'overload' : name === 'OL_MINUS' ? 'negative-overload' : 'blank';
}

/** The flags that functions, modes and attributes stand for. */
// prettier-ignore
const FLAGS = new Map(Object.entries({
  AUTO: 'auto', HOLD: 'hold', AUTO_HOLD: 'hold', LOW_PASS_FILTER: 'low-pass', RECORD: 'recording', REL: 'relative',
  REL_PERCENT: 'relative', V_AC_LOZ: 'low-impedance', CONTINUITY: 'continuity', DIODE_TEST: 'diode', GOOD_DIODE: 'diode',
}));

// prettier-ignore
const CHANNELS = new Map(Object.entries({
  PRIMARY: 'main', SECONDARY: 'secondary', MINIMUM: 'min', MAXIMUM: 'max', AVERAGE: 'average', REL_REFERENCE: 'reference',
}));

const FIELDS_PER_READING = 9;
const NUMBER = /^([+-]?\d+(?:\.\d+)?)(?:e([+-]?\d+))?$/i;
const LARGEST_SHOWN = 1e6;

const flagsOf = (words: readonly string[]): Flag[] => words.flatMap((word) => FLAGS.get(word) ?? []);

function prefixOf(exponent: number): Prefix | undefined {
  return (Object.keys(PREFIX_EXPONENTS) as Prefix[]).find((prefix) => PREFIX_EXPONENTS[prefix] === exponent);
}

function scaleOf(unitName: string, more: readonly Flag[]): Scale | undefined {
  const [unit, ...coupling] = UNITS.get(unitName) ?? [];
  if (unit === undefined) return undefined;
  // A diode test comes in VDC, though the display says no DC.
  const flags = [...new Set([...(more.includes('diode') ? [] : coupling), ...more])];
  return { unit, flags, quantity: unit === '%' && more.includes('relative') ? 'deviation' : undefined };
}

/** The mantissa has the display's digits, and the exponent is its prefix. */
function readQm([number = '', unitName = '', stateName = '', attribute = '']: string[]): Measurement | undefined {
  const [, digits = '', exponent] = NUMBER.exec(number) ?? [];
  const continuity = unitName === 'OHM' && /^(OPEN|SHORT|GLITCH)_CIRCUIT$/.test(attribute);
  const scale = scaleOf(unitName, continuity ? ['continuity'] : flagsOf([attribute]));
  if (!scale || exponent === undefined || !/^[A-Z_]+$/.test(attribute)) return undefined;
  const state = stateWithoutValue(stateName);
  if (state) return withoutValue(state, scale);
  const prefix = prefixOf(Number(exponent));
  return stateName === 'NORMAL' && prefix !== undefined ? fromDigits(digits, { ...scale, prefix }) : undefined;
}

function readOneDisplay(fields: readonly string[], channel: string, flags: readonly Flag[]): Measurement | undefined {
  const [, number = '', unitName = '', exponent = '', decimals = '', , stateName = ''] = fields;
  const prefix = /^-?\d$/.test(exponent) ? prefixOf(Number(exponent)) : undefined;
  const known = scaleOf(unitName, flags);
  if (!known || prefix === undefined || !NUMBER.test(number) || !/^[0-5]$/.test(decimals)) return undefined;
  const name = channel === 'secondary' && known.unit === 'Hz' ? 'frequency' : channel;
  const scale = { ...known, channel: name, prefix, decimals: Number(decimals) };
  const state = stateWithoutValue(stateName);
  if (state) return withoutValue(state, scale);
  const shown = scaleCounts(Number(number), -Number(exponent));
  return stateName === 'NORMAL' && Math.abs(shown) < LARGEST_SHOWN ? fromNumber(shown, scale) : undefined;
}

function readQdda(fields: readonly string[]): Measurement[] | undefined {
  const [primary = '', secondary, ranging = '', , , , bolt, , modeCount] = fields;
  const countAt = 9 + Number(modeCount);
  const readings = fields.slice(countAt + 1);
  if (!/^(AUTO|MANUAL)$/.test(ranging) || readings.length !== Number(fields[countAt]) * FIELDS_PER_READING) {
    return undefined;
  }
  const mainFlags = flagsOf([primary, ranging, ...fields.slice(9, countAt)]);
  if (bolt === 'ON') mainFlags.push('high-voltage');

  const displays: Measurement[] = [];
  for (let at = 0; at < readings.length; at += FIELDS_PER_READING) {
    const channel = CHANNELS.get(readings[at] ?? '');
    if (!channel) continue;
    const peak = secondary === 'PEAK_MIN_MAX' && /^m(in|ax)$/.test(channel) ? [`peak-${channel}`] : [];
    const shown = readOneDisplay(readings.slice(at), channel, channel === 'main' ? mainFlags : peak);
    if (!shown) return undefined;
    if (channel === 'main') displays.unshift(shown);
    else if (shown.state !== 'blank') displays.push(shown);
  }
  return displays[0]?.channel === 'main' ? displays : undefined;
}

export function read28x(line: string): Measurement[] | undefined {
  const fields = line.split(',');
  if (fields.length !== 4) return readQdda(fields);
  const shown = readQm(fields);
  return shown && [shown];
}
