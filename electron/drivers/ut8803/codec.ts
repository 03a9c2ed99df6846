// UNI-T UT8803E bench meter: a function, a range and the display as text, about three times a second.
// Sources: Laserlicht/ut8803-decoder and philpagel/ut8803e, both written against real meters, and qtdmm/QtDMM
// docs/protocols/spec/uni_t_ut8803.yaml.
import { withoutValue, type Measurement, type Scale } from '@shared/reading';
import type { Prefix } from '@shared/units';
import { fromDisplayText } from '../display-text';
import { readFlags, type FlagBit } from '../flags';
import { textOf } from '../text-lines';
import { payloadOf } from '../ut61plus/frame';

export const READING_BYTES = 16;
const READING = 2;

/** A pair is for a range on which the sources disagree, such as 6000 µA or 6.000 mA. Three decimals mean the second. */
type Prefixes = readonly (Prefix | readonly [Prefix, Prefix])[];

const MICROAMPS: Prefixes = ['µ', ['µ', 'm']];
const VOLTS: Prefixes = ['m', '', '', '', ''];
const DECADES: Prefixes = ['', 'k', 'k', 'k', 'M', 'M'];
const LOSS_RESISTANCE: Prefixes = ['', ['', 'k'], 'k', 'k', ['k', 'M'], 'M'];

/** By their codes. `prefixes` go by range; without them no range has a prefix. */
const FUNCTIONS: readonly (Scale & { prefixes?: Prefixes })[] = [
  { unit: 'V', prefixes: VOLTS, flags: ['ac'] },
  { unit: 'V', prefixes: VOLTS, flags: ['dc'] },
  { unit: 'A', prefixes: MICROAMPS, flags: ['ac'] },
  { unit: 'A', prefixes: ['m', 'm'], flags: ['ac'] },
  { unit: 'A', flags: ['ac'] },
  { unit: 'A', prefixes: MICROAMPS, flags: ['dc'] },
  { unit: 'A', prefixes: ['m', 'm'], flags: ['dc'] },
  { unit: 'A', flags: ['dc'] },
  { unit: 'Ω', prefixes: DECADES },
  { unit: 'Ω', flags: ['continuity'] },
  { unit: 'V', flags: ['diode'] },
  { unit: 'H', prefixes: [['µ', 'm'], 'm', 'm', 'm', '', '', ''] },
  { unit: '', quantity: 'quality-factor' },
  { unit: 'Ω', prefixes: LOSS_RESISTANCE, quantity: 'loss-resistance' },
  { unit: 'F', prefixes: ['n', 'n', 'n', 'µ', 'µ', 'µ', 'm'] },
  { unit: '', quantity: 'dissipation-factor' },
  { unit: 'Ω', prefixes: LOSS_RESISTANCE, quantity: 'loss-resistance' },
  { unit: '', quantity: 'gain' },
  { unit: 'V', flags: ['thyristor'] },
  { unit: '°C' },
  { unit: '°F' },
  { unit: 'Hz', prefixes: DECADES },
  { unit: '%' },
];

const FLAG_BITS: readonly FlagBit[] = [
  ['hold', 11, 1],
  ['relative', 12, 1],
  ['min', 13, 1],
  ['max', 13, 2],
];

export function decodeUt8803(packet: Uint8Array): Measurement[] | undefined {
  const payload = payloadOf(packet);
  if (payload?.length !== READING_BYTES || payload[0] !== READING) return undefined;
  const [, code = 0, rangeDigit = 0, sign] = payload;
  const [state = 0, mode = 0] = payload.subarray(11);
  const chosen = FUNCTIONS[code];
  if (!chosen || rangeDigit >> 3 !== 0x30 >> 3) return undefined;

  const digits = textOf(payload.subarray(4, 9)).replaceAll('\0', '').trim();
  const listed = chosen.prefixes ? chosen.prefixes[rangeDigit & 7] : '';
  const prefix = typeof listed === 'object' ? listed[/\.\d{3}/.test(digits) ? 1 : 0] : listed;
  const flags = [...(chosen.flags ?? []), ...readFlags(payload, FLAG_BITS), ...(mode & 2 ? [] : ['auto'])];
  const scale = { ...chosen, prefix, flags };
  const negative = sign === 0x2d || (state & 8) !== 0;
  if (prefix === undefined || mode & 4) return [withoutValue('blank', scale)];
  if (state & 4) return [withoutValue(negative ? 'negative-overload' : 'overload', scale)];
  return [fromDisplayText((negative ? '-' : '') + digits, scale) ?? withoutValue('blank', scale)];
}
