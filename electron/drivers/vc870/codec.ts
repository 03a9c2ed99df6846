// Voltcraft VC-870: function, range, two displays of five digits, bar graph and status, as 0x30 + a nibble, then CR LF.
// Sources: libsigrok src/dmm/vc870.c; QtDMM src/device/decoders/vc870.cpp. Both correct the maker's table of ranges.
import type { Measurement } from '@shared/reading';
import { readFlags, type FlagBit } from '../flags';
import { fullScales, inRange, type Ranges } from '../full-scales';
import { textOf } from '../text-lines';

export const PACKET_BYTES = 23;

const SHAPE = /^(\d[0-2])([0-7])([0-?]{5})([0-?]{5})..[0-?]{6}\r\n$/s;

const FUNCTIONS: Readonly<Record<string, Ranges>> = {
  '00': fullScales('4.0000V 40.000V 400.00V 1000.0V', ['dc']),
  '01': fullScales('4.000V 40.00V 400.0V 1000V', ['ac']),
  '10': fullScales('400.00mV', ['dc']),
  '11': fullScales('1000.0°C'),
  '20': fullScales('400.00Ω 4.0000kΩ 40.00kΩ 400.0kΩ 4.000MΩ 40.00MΩ'),
  '21': fullScales('400.00Ω', ['continuity']),
  '30': fullScales('40.000nF 400.00nF 4.0000µF 40.000µF 400.00µF 4.0000mF 40.000mF'),
  '40': fullScales('4.0000V', ['diode']),
  '50': fullScales('40.000Hz 400.00Hz 4.0000kHz 40.000kHz 400.00kHz 4.0000MHz 40.000MHz 400.00MHz'),
  '51': fullScales('100.00%', [], 'loop-current'),
  '60': fullScales('400.00µA 4000.0µA', ['dc']),
  '61': fullScales('400.0µA 4000µA', ['ac']),
  '70': fullScales('40.000mA 400.00mA', ['dc']),
  '71': fullScales('40.00mA 400.0mA', ['ac']),
  '80': fullScales('10.000A', ['dc']),
  // libsigrok has thousandths, marked as untested. QtDMM has a digit less than DC, like every measured AC range.
  '81': fullScales('10.00A', ['ac']),
  '90': fullScales('2500.0W'),
  '91': fullScales('1.000', [], 'power-factor'),
  '92': fullScales('400.0V', ['ac']),
};

/** The sources do not settle the scale of the other second displays: °F, and the current beside the mains voltage. */
const SECOND_DISPLAYS: Readonly<Record<string, readonly [channel: string, Ranges]>> = {
  '90': ['apparent-power', fullScales('2500.0VA')],
  '91': ['frequency', fullScales('400.0Hz')],
};

// prettier-ignore
const FLAG_BITS: readonly FlagBit[] = [
  ['low-battery', 15, 2], ['max', 16, 8], ['min', 16, 4], ['max-min', 16, 2], ['relative', 16, 1], ['hold', 17, 1],
  ['lead-error', 19, 8],
];

export function decodeVc870(packet: Uint8Array): Measurement[] | undefined {
  if (packet.at(-1) !== 0x0a) return undefined;
  const [, code = '', rangeCode, mainDigits, secondDigits] = SHAPE.exec(textOf(packet)) ?? [];
  const range = FUNCTIONS[code]?.[Number(rangeCode)];
  if (!range) return undefined;
  const has = (byte: number, mask: number): boolean => ((packet[byte] ?? 0) & mask) !== 0;
  // OPEN and HI count as overloads, and LO as an underload.
  const overload = has(15, 1) || has(17, 4) || has(19, 3);
  const main = { counts: Number(mainDigits), negative: has(15, 4), overload, underload: has(19, 4) };
  if (Number.isNaN(main.counts) && !overload && !main.underload) return undefined;
  const shown = [inRange(range, main, [...(has(17, 2) ? [] : ['auto']), ...readFlags(packet, FLAG_BITS)])];

  const [channel, [secondRange] = []] = SECOND_DISPLAYS[code] ?? [];
  const second = { counts: Number(secondDigits), negative: has(15, 8), overload: has(17, 8) };
  if (secondRange && has(20, 1) && (second.overload || !Number.isNaN(second.counts))) {
    shown.push(inRange(secondRange, second, [], channel));
  }
  return shown;
}
