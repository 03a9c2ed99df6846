// UNI-T UT71: five digits, range, function, coupling and status, each 0x30 + a nibble, then CR LF.
// Sources: libsigrok src/dmm/ut71x.c; antoinecellerier/dmm-tools docs/research/ut71, which reports UNI-T's protocol
// sheet and software. Where they differ (continuity, duty cycle, power), this follows UNI-T.
import type { Flag, Measurement } from '@shared/reading';
import { fullScales, inRange, type Ranges } from '../full-scales';
import { textOf } from '../text-lines';

export const PACKET_BYTES = 11;

/** Among the digits, `:` is a blank, `<` an L and `?` an H. */
const SHAPE = /^([0-4]\d{3}[\d:]|:[\d:<?]{4})([0-7])([0-?])([0-3])([0-24-6])\r\n$/;

const VOLTS = fullScales('- 4.0000V 40.000V 400.00V 1000.0V');
const MILLIVOLTS = fullScales('400.00mV');
const FREQUENCY = '<';
const DUTY_CYCLE = fullScales(Array(8).fill('100.00%').join(' '));

/** The ranges, and the coupling that is meant when the meter names none. */
const FUNCTIONS: Readonly<Record<string, readonly [Ranges, Flag?]>> = {
  '0': [MILLIVOLTS, 'ac'],
  '1': [VOLTS, 'dc'],
  '2': [VOLTS, 'ac'],
  '3': [MILLIVOLTS, 'dc'],
  '4': [fullScales('- 400.00Ω 4.0000kΩ 40.000kΩ 400.00kΩ 4.0000MΩ 40.000MΩ')],
  '5': [fullScales('- 40.000nF 400.00nF 4.0000µF 40.000µF 400.00µF 4.0000mF 40.000mF')],
  '6': [fullScales('1000.0°C')],
  '7': [fullScales('400.00µA 4000.0µA'), 'dc'],
  '8': [fullScales('40.000mA 400.00mA'), 'dc'],
  // The sheet has range 0, and meters send 1.
  '9': [fullScales('10.000A 10.000A'), 'dc'],
  ':': [fullScales('400.00Ω', ['continuity'])],
  ';': [fullScales('4.0000V', ['diode'])],
  '<': [fullScales('40.000Hz 400.00Hz 4.0000kHz 40.000kHz 400.00kHz 4.0000MHz 40.000MHz 400.00MHz')],
  '=': [fullScales('1832.0°F')],
  '>': [fullScales('2500.0W')],
  '?': [fullScales('100.00%', [], 'loop-current')],
};

const COUPLINGS: readonly (readonly Flag[])[] = [[], ['ac'], ['dc'], ['ac', 'dc']];
const AUTO = 1;
const SIGN = 4;

export function decodeUt71x(packet: Uint8Array): Measurement[] | undefined {
  if (packet.at(-1) !== 0x0a) return undefined;
  const [, digits, rangeCode, code = '', coupling, status] = SHAPE.exec(textOf(packet)) ?? [];
  const [ranges, usualCoupling] = FUNCTIONS[code] ?? [];
  const signed = (Number(status) & SIGN) !== 0;
  const isDutyCycle = code === FREQUENCY && signed;
  let range = (isDutyCycle ? DUTY_CYCLE : ranges)?.[Number(rangeCode)];
  if (digits === undefined || !range) return undefined;

  const flags = [...(COUPLINGS[Number(coupling)] ?? [])];
  if (flags.includes('ac') && ['Ω', 'F'].includes(range.unit)) return undefined;
  if (flags.length === 0 && usualCoupling) flags.push(usualCoupling);
  if (Number(status) & AUTO) flags.push('auto');
  // In 4000-count mode the last digit is blank.
  if (digits.endsWith(':'))
    range = { ...range, decimals: range.decimals - 1, fullScaleCounts: range.fullScaleCounts / 10 };
  const underload = digits.startsWith(':<');
  const overload = digits.startsWith(':') && !underload;
  return [
    inRange(range, { counts: parseInt(digits, 10), negative: signed && !isDutyCycle, overload, underload }, flags),
  ];
}
