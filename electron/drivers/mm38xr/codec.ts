// Meterman 38XR: 13 hexadecimal characters, then CR LF. They are the function (2), the digits (4), the bar graph (2),
// and one each for range, a current's coupling, extremes, ranging and options.
// Source: libsigrok src/dmm/mm38xr.c.
import { withoutValue, type Flag, type Measurement } from '@shared/reading';
import { fullScales, inRange, type Ranges } from '../full-scales';
import { textOf } from '../text-lines';

export const PACKET_BYTES = 15;

const OVERLOAD = 'B0DD';
const WRONG_JACK = 'BAAB';
/** The 4-20 mA position. Nothing says whether its digits are milliamperes or a percentage of the span. */
const LOOP_CURRENT = '03';
const SHAPE = /^(0[2-9A-CEF]|10)(\d{4}|B0DD|BAAB)[\dA-F]{2}([0-6])([\dA-F])([\dA-F])([\dA-F])([\dA-F])\r\n$/;

const everyRange = (fullScale: string, flags?: Flag[]): Ranges => fullScales(Array(7).fill(fullScale).join(' '), flags);

const VOLTS = '999.9mV 9.999V 99.99V 999.9V 1000V';

const FUNCTIONS: Readonly<Record<string, Ranges>> = {
  '02': everyRange('2372°F'),
  '04': fullScales('- 2.000V', ['diode']),
  '05': fullScales('- - - 4.000H 40.00H'),
  '06': everyRange('1300°C'),
  '07': fullScales('99.99µA 999.9µA'),
  '08': fullScales('40.00MΩ 9.999MΩ 999.9kΩ 99.99kΩ 9.999kΩ 999.9Ω'),
  '09': fullScales('4.000mH 40.00mH 400.0mH'),
  '0A': fullScales('9.999A'),
  '0B': fullScales('40.00nF 400.0nF 4.000µF 40.00µF 400.0µF'),
  '0C': fullScales(VOLTS, ['dc']),
  '0E': fullScales('9.999mA 99.99mA 400.0mA'),
  '0F': fullScales('99.99Hz 999.9Hz 9.999kHz 99.99kHz 999.9kHz 9.999MHz 40.00MHz'),
  '10': fullScales(VOLTS, ['ac']),
};

/** What a function becomes with some options, by both. */
const WITH_OPTIONS: Readonly<Record<string, Ranges>> = {
  '08 8': fullScales('- - - - - 999.9Ω', ['continuity']),
  '0C 2': fullScales(VOLTS, ['dc', 'ac']),
  '10 4': everyRange('99.99dBm', ['ac']),
  '10 5': everyRange('99.99dBm', ['ac']),
};
const DUTY_CYCLE = everyRange('99.99%');

const COUPLINGS: Readonly<Record<string, readonly Flag[]>> = { 1: ['ac'], 2: ['dc', 'ac'] };
const EXTREMES: Readonly<Record<string, readonly Flag[]>> = { 2: ['max'], A: ['max'], 3: ['min'], B: ['min'] };

export function decodeMm38xr(packet: Uint8Array): Measurement[] | undefined {
  const [, code = '', digits, rangeCode, coupling = '', extreme = '', ranging, options] =
    SHAPE.exec(textOf(packet)) ?? [];
  if (code === LOOP_CURRENT) return [withoutValue('blank', { unit: '', quantity: 'loop-current' })];
  const ranges =
    code === '0F' && ranging === 'B' ? DUTY_CYCLE : (WITH_OPTIONS[`${code} ${options}`] ?? FUNCTIONS[code]);
  const range = ranges?.[Number(rangeCode)];
  if (!range) return undefined;
  if (digits === WRONG_JACK) return [withoutValue('blank', { ...range, flags: [...range.flags, 'lead-error'] })];
  const flags = [
    ...(range.unit === 'A' ? (COUPLINGS[coupling] ?? ['dc']) : []),
    ...(EXTREMES[extreme] ?? []),
    ...(ranging === 'A' ? ['auto'] : []),
  ];
  const negative = options === '1' || (range.unit === 'dBm' && options === '5');
  return [inRange(range, { counts: Number(digits), negative, overload: digits === OVERLOAD }, flags)];
}
